import { setting } from "#core/builtin/index";
import { validateBoolean, validateInteger, validateOneOf } from "#core/errors/validate";
import type { Buffer } from "#node/buffer/buffer";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import { HTTPParser, METHODS, ON_BODY, ON_HEAD, ON_MESSAGE_END, ON_TRAILERS } from "./parser";

const LENIENT_BY_DEFAULT = setting("insecure-http-parser") === true;
const DEFAULT_MAX_HEADERS = 1000;

export interface ReadingOptions {
  maxHeaderSize?: number;
  insecureHTTPParser?: boolean;
  httpValidation?: string;
  joinDuplicateHeaders?: boolean;
  maxHeadersCount?: number | null;
}

/** Checks the options and copies them to a server or a request. `prefix` starts their names in errors. */
export function takeReadingOptions(target: ReadingOptions, options: ReadingOptions, prefix: string): void {
  const { maxHeaderSize, insecureHTTPParser, httpValidation, joinDuplicateHeaders } = options;
  if (maxHeaderSize !== undefined) validateInteger(maxHeaderSize, `${prefix}maxHeaderSize`, 0);
  if (insecureHTTPParser !== undefined) validateBoolean(insecureHTTPParser, "options.insecureHTTPParser");
  if (httpValidation !== undefined)
    validateOneOf(httpValidation, "options.httpValidation", ["strict", "relaxed", "insecure"]);
  if (joinDuplicateHeaders !== undefined) validateBoolean(joinDuplicateHeaders, "options.joinDuplicateHeaders");
  Object.assign(target, { maxHeaderSize, insecureHTTPParser, httpValidation, joinDuplicateHeaders });
}

export interface MessageListener {
  /** May return SKIP_BODY or STOP_PARSING. */
  onHead(message: IncomingMessage, keepAlive: boolean): number | undefined;
  onMessageEnd?(): void;
}

/** Makes an IncomingMessage of each message on a socket. It is the socket's `parser`. */
export class MessageReader extends HTTPParser {
  incoming: IncomingMessage | null = null;
  readonly socket: HttpSocket;
  readonly #Message: typeof IncomingMessage;
  readonly #options: ReadingOptions;
  readonly #listener: MessageListener;

  constructor(
    type: number,
    socket: HttpSocket,
    Message: typeof IncomingMessage,
    options: ReadingOptions,
    listener: MessageListener,
  ) {
    super();
    const lenient = options.httpValidation
      ? options.httpValidation === "insecure"
      : (options.insecureHTTPParser ?? LENIENT_BY_DEFAULT);
    this.initialize(type, undefined, options.maxHeaderSize, lenient);
    this.socket = socket;
    this.#Message = Message;
    this.#options = options;
    this.#listener = listener;
    socket.parser = this;
  }

  override [ON_HEAD](
    major: number,
    minor: number,
    headers: string[],
    method: number | undefined,
    url: string | undefined,
    statusCode: number | undefined,
    statusMessage: string | undefined,
    upgrade: boolean,
    keepAlive: boolean,
  ): number | undefined {
    const message = new this.#Message(this.socket);
    this.incoming = message;
    message.httpVersionMajor = major;
    message.httpVersionMinor = minor;
    message.httpVersion = `${major}.${minor}`;
    message.joinDuplicateHeaders = this.#options.joinDuplicateHeaders ?? false;
    message.upgrade = upgrade;
    const limit = 2 * (this.#options.maxHeadersCount ?? DEFAULT_MAX_HEADERS);
    message._addHeaderLines(limit > 0 && headers.length > limit ? headers.slice(0, limit) : headers);
    if (method === undefined) {
      message.statusCode = statusCode as number;
      message.statusMessage = statusMessage as string;
    } else {
      message.method = METHODS[method];
      message.url = url as string;
    }
    return this.#listener.onHead(message, keepAlive);
  }

  override [ON_BODY](bytes: Buffer): void {
    const message = this.incoming;
    if (message && !message._dumped && !message.push(bytes)) this.socket.pause();
  }

  override [ON_TRAILERS](trailers: string[]): void {
    if (!this.incoming) return;
    this.incoming.complete = true;
    this.incoming._addHeaderLines(trailers);
  }

  override [ON_MESSAGE_END](): void {
    const message = this.incoming;
    this.#listener.onMessageEnd?.();
    if (!message) return;
    message.complete = true;
    if (!message._readableState.ended) message.push(null);
    // The next message must be read even if this one never is.
    if (!message.upgrade && !this.socket._paused && this.socket.readable) this.socket.resume();
  }

  /** Stops parsing, and lets go of the socket. */
  release(): void {
    this.free();
    this.close();
    this.incoming = null;
    if (this.socket.parser === this) this.socket.parser = null;
  }
}
