import { invalidArgType } from "#core/errors/index";
import { validateInteger, validateString } from "#core/errors/validate";
import { URL } from "#core/web/url/url";
import { Buffer } from "#node/buffer/buffer";
import { invalidCharacter } from "#node/http/errors";
import { hasInvalidCharacter } from "#node/http/syntax";
import { http2Error } from "./errors";
import { fromList, type Headers } from "./headers";
import { host } from "./host";
import type { Role } from "./link";
import { ALTSVC_FRAME, END_HEADERS, END_STREAM, ORIGIN_FRAME, PROTOCOL_ERROR } from "./protocol";
import { ServerHttp2Stream } from "./server-stream";
import { type AnySocket, Http2Session, LINK, type SessionOptions, withLength } from "./session";
import { LANE } from "./stream";

type Origin = string | { origin: string };

function isWellFormed({
  ":method": method,
  ":path": path,
  ":scheme": scheme,
  ":authority": authority,
  ":protocol": protocol,
}: Headers): boolean {
  return Boolean(method === "CONNECT" && !protocol ? authority && !path && !scheme : method && path && scheme);
}

function serverRole(session: Http2Session): Role {
  return {
    isServer: true,
    onNewStream(id, list, ends) {
      const headers = fromList(list);
      if (!isWellFormed(headers)) return host.reset(session[LINK].wire.out, id, PROTOCOL_ERROR);
      const stream = new ServerHttp2Stream(session[LINK], id, headers);
      stream.endAfterHeaders = ends;
      stream[LANE].missing = Number(headers["content-length"]);
      // A peer can fail a stream at will, and that must not end a server that does not listen.
      stream.on("error", () => {});
      if (ends) stream[LANE].endRemote();
      if (!stream.closed) session.emit("stream", stream, headers, END_HEADERS | (ends ? END_STREAM : 0), list);
    },
  };
}

function originOf(given: Origin, failure: "INVALID_ORIGIN" | "ALTSVC_INVALID_ORIGIN"): string {
  const origin = typeof given === "string" ? new URL(given).origin : given?.origin;
  if (typeof origin !== "string") throw invalidArgType("origin", ["string", "URL", "object"], given);
  if (origin === "null" || origin === "") throw http2Error(failure);
  return origin;
}

export class ServerHttp2Session extends Http2Session {
  readonly server: object | undefined;

  constructor(socket: AnySocket, options: SessionOptions = {}, server?: object) {
    super(socket, options, serverRole);
    this.server = server;
  }

  altsvc(alternative: string, target: number | Origin): void {
    this.checkAlive();
    if (typeof target === "number") validateInteger(target, "originOrStream", 1, 2 ** 32 - 1);
    const [id, origin] = typeof target === "number" ? [target, ""] : [0, originOf(target, "ALTSVC_INVALID_ORIGIN")];
    validateString(alternative, "alt");
    if (hasInvalidCharacter(alternative)) throw invalidCharacter("alt");
    host.frame(
      this[LINK].wire.out,
      ALTSVC_FRAME,
      id,
      0,
      Buffer.concat([withLength(origin), Buffer.from(alternative, "latin1")]),
    );
  }

  origin(...origins: Origin[]): void {
    this.checkAlive();
    const entries = origins.map(origin => withLength(originOf(origin, "INVALID_ORIGIN")));
    if (entries.length > 0) host.frame(this[LINK].wire.out, ORIGIN_FRAME, 0, 0, Buffer.concat(entries));
  }
}
