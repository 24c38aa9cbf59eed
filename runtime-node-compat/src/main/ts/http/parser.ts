import { setting } from "#core/builtin/index";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { host, type ParserHandle } from "./host";

export const METHODS = host.methods();
export const MAX_HEADER_SIZE = Number(setting("max-http-header-size") ?? 16384);

export type ParseError = Error & { code: string; reason: string; bytesParsed: number; rawPacket?: Uint8Array };

/** What the listener of a head can ask for. */
export const SKIP_BODY = 1;
export const STOP_PARSING = 2;

const ON_MESSAGE_BEGIN = 0;
export const ON_TRAILERS = 1;
export const ON_HEAD = 2;
export const ON_BODY = 3;
export const ON_MESSAGE_END = 4;

/** The parser in the shape of Node's own, which packages that mock HTTP take from `_http_common`. */
export class HTTPParser {
  static readonly REQUEST = 1;
  static readonly RESPONSE = 2;
  static readonly kOnMessageBegin = ON_MESSAGE_BEGIN;
  static readonly kOnHeaders = ON_TRAILERS;
  static readonly kOnHeadersComplete = ON_HEAD;
  static readonly kOnBody = ON_BODY;
  static readonly kOnMessageComplete = ON_MESSAGE_END;
  static readonly kOnExecute = 5;
  static readonly kOnTimeout = 6;

  [ON_MESSAGE_BEGIN]?(): void;
  [ON_HEAD]?(
    major: number,
    minor: number,
    headers: string[],
    method: number | undefined,
    url: string | undefined,
    statusCode: number | undefined,
    statusMessage: string | undefined,
    upgrade: boolean,
    keepAlive: boolean,
  ): number | undefined;
  [ON_BODY]?(bytes: Buffer): void;
  [ON_MESSAGE_END]?(): void;
  [ON_TRAILERS]?(trailers: string[], url: string): void;

  /** Whether the bytes so far end inside a message. */
  isInsideMessage = false;
  /** In a box, since the host's objects have no identity to compare. */
  #current: { handle: ParserHandle } | undefined;
  #parsesRequests = false;

  initialize(type: number, _resource?: object, maxHeaderSize?: number, lenient?: number | boolean): void {
    this.#parsesRequests = type === HTTPParser.REQUEST;
    const handle = host.open(
      this.#parsesRequests,
      Math.min(maxHeaderSize || MAX_HEADER_SIZE, 2 ** 31 - 1),
      Boolean(lenient),
    );
    this.#current = { handle };
  }

  /** Returns how many of the bytes were HTTP: after an upgrade, the rest belong to the next protocol. */
  execute(bytes: Uint8Array): number | ParseError {
    const unread = this.#run(bytes);
    return typeof unread === "number" ? bytes.length - unread : unread;
  }

  finish(): ParseError | undefined {
    if (this.#current) host.finish(this.#current.handle);
    const outcome = this.#run(undefined);
    // Any other fault has been reported already.
    return typeof outcome !== "number" && outcome.code === "HPE_INVALID_EOF_STATE" ? outcome : undefined;
  }

  close(): void {
    this.#current = undefined;
  }

  free(): void {
    this.close();
  }

  #run(bytes: Uint8Array | undefined): number | ParseError {
    const current = this.#current;
    let stopsAtEnd = false;
    for (let more = bytes; current !== undefined && current === this.#current; more = undefined) {
      const { handle } = current;
      const event = host.next(handle, more);
      if (typeof event === "boolean") {
        this.isInsideMessage = event;
        break;
      }
      if (!Array.isArray(event)) this[ON_BODY]?.(asBuffer(event));
      else if (event[0] === "head") {
        const [, major, minor, headers, code, text, upgrade, keepAlive] = event;
        this[ON_MESSAGE_BEGIN]?.();
        const wish = this.#parsesRequests
          ? this[ON_HEAD]?.(major, minor, headers, code, text, undefined, undefined, upgrade, keepAlive)
          : this[ON_HEAD]?.(major, minor, headers, undefined, undefined, code, text, upgrade, keepAlive);
        if (wish) host.skipBody(handle);
        stopsAtEnd = wish === STOP_PARSING;
      } else if (event[0] === "end") {
        if (event[1].length > 0) this[ON_TRAILERS]?.(event[1], "");
        this[ON_MESSAGE_END]?.();
        if (stopsAtEnd) return host.takeUnread(handle);
      } else {
        const [, code, reason, bytesParsed] = event;
        return Object.assign(
          new Error(`Parse Error: ${reason}`),
          { bytesParsed, code, reason },
          bytes && { rawPacket: bytes },
        );
      }
    }
    return 0;
  }
}
