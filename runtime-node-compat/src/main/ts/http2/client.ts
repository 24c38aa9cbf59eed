import { AbortError } from "#core/errors/index";
import { validateAbortSignal, validateBoolean, validateObject } from "#core/errors/validate";
import type { AbortSignal } from "#core/web/events/abort";
import { URL } from "#core/web/url/url";
import type { Buffer } from "#node/buffer/buffer";
import { tls } from "#node/http/tls";
import net from "#node/net/index";
import { http2Error, unsupportedProtocol } from "./errors";
import { copyHeaders, fromList, type Headers, REQUEST_PSEUDO, toBlock } from "./headers";
import type { Role } from "./link";
import { ALTSVC_FRAME, END_HEADERS, ORIGIN_FRAME } from "./protocol";
import { type AnySocket, Http2Session, LINK, type SessionOptions } from "./session";
import { Http2Stream, LANE } from "./stream";

interface ConnectOptions extends SessionOptions {
  protocol?: string;
  servername?: string;
  createConnection?(authority: URL, options: ConnectOptions): AnySocket;
}

interface RequestOptions {
  endStream?: boolean;
  waitForTrailers?: boolean;
  signal?: AbortSignal;
}

class ClientHttp2Stream extends Http2Stream {}

function clientRole(session: Http2Session): Role {
  return {
    isServer: false,
    onNewStream(id, list) {
      const stream = new ClientHttp2Stream(session[LINK]);
      const headers = fromList(list);
      stream[LANE].open(id);
      stream[LANE].localEnded = true;
      stream[LANE].isHead = headers[":method"] === "HEAD";
      session.emit("stream", stream.end(), headers, END_HEADERS, list);
    },
    onExtension(id, frameType, payload) {
      if (frameType === ALTSVC_FRAME && payload.length >= 2) {
        const end = 2 + payload.readUInt16BE(0);
        session.emit("altsvc", payload.toString("latin1", end), payload.toString("latin1", 2, end), id);
      } else if (frameType === ORIGIN_FRAME && session.encrypted) {
        const origins = readOrigins(payload);
        (session as ClientHttp2Session).addOrigins(origins);
        session.emit("origin", origins);
      }
    },
  };
}

function readOrigins(payload: Buffer): string[] {
  const origins: string[] = [];
  for (let at = 0; at + 2 <= payload.length; at += 2 + payload.readUInt16BE(at))
    origins.push(payload.toString("latin1", at + 2, at + 2 + payload.readUInt16BE(at)));
  return origins;
}

const MOST_ORIGINS = 128;

class ClientHttp2Session extends Http2Session {
  readonly #authority: string;
  readonly #scheme: string;
  readonly #origins: Set<string>;

  constructor(socket: AnySocket, options: SessionOptions, scheme: string, authority: string) {
    super(socket, options, clientRole);
    this.#scheme = scheme;
    this.#authority = authority;
    this.#origins = new Set([`${scheme}://${authority}`.replace(/:443$/, "")]);
  }

  get originSet(): string[] | undefined {
    return this.encrypted && !this.destroyed ? [...this.#origins] : undefined;
  }

  addOrigins(origins: string[]): void {
    for (const origin of origins) if (this.#origins.size < MOST_ORIGINS) this.#origins.add(origin);
  }

  request(given?: Headers, options: RequestOptions = {}): Http2Stream {
    this.checkAlive();
    if (this.closed) throw http2Error("GOAWAY_SESSION");
    validateObject(options as unknown, "options");
    const headers = this.#completed(copyHeaders(given));
    const { endStream = ["GET", "HEAD", "DELETE"].includes(headers[":method"] as string), signal } = options;
    validateBoolean(endStream, "options.endStream");
    validateAbortSignal(signal, "options.signal");
    const block = toBlock(headers, REQUEST_PSEUDO);
    const link = this[LINK];
    const stream = new ClientHttp2Stream(link);
    stream.sentHeaders = headers;
    Object.assign(stream[LANE], {
      request: { block, ends: endStream },
      isHead: headers[":method"] === "HEAD",
      wantsTrailers: Boolean(options.waitForTrailers),
    });
    link.queued.push(stream[LANE]);
    const abort = () => stream.destroy(new AbortError(undefined, { cause: signal?.reason }));
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort);
    if (signal) stream.once("close", () => signal.removeEventListener("abort", abort));
    link.openQueued();
    return endStream ? stream.end() : stream;
  }

  #completed(headers: Headers): Headers {
    headers[":method"] ??= "GET";
    if (headers[":method"] === "CONNECT" && headers[":protocol"] === undefined) {
      if (headers[":authority"] === undefined) throw http2Error("CONNECT_AUTHORITY");
      if (headers[":scheme"] !== undefined) throw http2Error("CONNECT_SCHEME");
      if (headers[":path"] !== undefined) throw http2Error("CONNECT_PATH");
      return headers;
    }
    if (headers.host === undefined) headers[":authority"] ??= this.#authority;
    headers[":scheme"] ??= this.#scheme;
    headers[":path"] ??= "/";
    return headers;
  }
}

export function connect(given: string | URL, second?: ConnectOptions | (() => void), third?: () => void): Http2Session {
  const [options = {}, listener] = typeof second === "function" ? [undefined, second] : [second, third];
  validateObject(options as unknown, "options");
  const url = typeof given === "string" ? new URL(given) : given;
  validateObject(url as unknown, "authority");
  const protocol = url.protocol || options.protocol || "https:";
  const port = Number(url.port || (protocol === "http:" ? 80 : 443));
  const name = url.hostname || url.host || "localhost";
  const host = name.replace(/^\[|\]$/g, "");
  let socket: AnySocket;
  if (typeof options.createConnection === "function") socket = options.createConnection(url, options);
  else if (protocol === "http:") socket = net.connect({ port, host, ...options });
  else if (protocol === "https:")
    socket = tls().connect({
      port,
      host,
      servername: net.isIP(host) ? undefined : host,
      ...options,
      ALPNProtocols: ["h2"],
    });
  else throw unsupportedProtocol(protocol);
  const session = new ClientHttp2Session(
    socket,
    options,
    protocol.slice(0, -1),
    `${options.servername || name}:${port}`,
  );
  return typeof listener === "function" ? session.once("connect", listener) : session;
}
