import { validateInteger, validateObject } from "#core/errors/validate";
import { channel } from "#node/diagnostics_channel/channel";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import type { Callback } from "#node/stream/types";
import { headersSent, invalidCharacter, invalidStatusCode, socketAssigned } from "./errors";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import { OutgoingMessage, type OutgoingOptions } from "./outgoing";
import { emitClose } from "./outgoing-body";
import { STATE } from "./outgoing-state";
import { STATUS_CODES } from "./status-codes";
import {
  CHUNKED,
  type GivenHeaders,
  hasInvalidCharacter,
  linkText,
  pairsOf,
  validateHeaderName,
  validateHeaderValue,
} from "./syntax";

const onCreated = channel("http.server.response.created");

function closeCurrentResponse(this: HttpSocket): void {
  if (this._httpMessage) emitClose(this._httpMessage);
}

class ResponseShape extends OutgoingMessage {
  declare req: IncomingMessage;
  declare statusCode: number;
  declare statusMessage: string | undefined;
  declare _sent100: boolean;
  declare _expect_continue: boolean;

  constructor(_request: IncomingMessage, _options?: OutgoingOptions) {
    super();
  }

  assignSocket(socket: HttpSocket): void {
    if (socket._httpMessage) throw socketAssigned();
    socket._httpMessage = this;
    socket.on("close", closeCurrentResponse);
    this.socket = socket;
    this.emit("socket", socket);
    this._flush();
  }

  detachSocket(socket: HttpSocket): void {
    socket.removeListener("close", closeCurrentResponse);
    socket._httpMessage = null;
    this.socket = null;
  }

  writeInformation(statusCode: number, headers?: GivenHeaders | null, callback?: Callback): boolean {
    if (this._header) throw headersSent("write");
    validateInteger(statusCode, "statusCode", 100, 199);
    if (statusCode === 101) throw invalidStatusCode(statusCode);
    return inform(this, statusCode, headers ?? [], callback);
  }

  writeContinue(callback?: Callback): void {
    inform(this, 100, [], callback);
    this._sent100 = true;
  }

  writeProcessing(callback?: Callback): void {
    inform(this, 102, [], callback);
  }

  writeEarlyHints(hints: Record<string, string | string[]>, callback?: Callback): void {
    validateObject(hints as unknown, "hints");
    const { link, ...others } = hints;
    const text = link == null ? "" : linkText(link);
    if (text) inform(this, 103, { Link: text, ...others }, callback);
  }

  writeHead(givenCode: number, reason?: string | GivenHeaders, givenHeaders?: GivenHeaders): this {
    if (this._header) throw headersSent("write");
    const code = givenCode | 0;
    if (code < 100 || code > 999) throw invalidStatusCode(givenCode);
    if (typeof reason === "string") this.statusMessage = reason;
    else this.statusMessage ||= STATUS_CODES[code] || "unknown";
    this.statusCode = code;
    let headers = typeof reason === "string" ? givenHeaders : (givenHeaders ?? reason);
    if (headers && this[STATE].headers.size > 0) {
      mergeHeaders(this, headers);
      headers = undefined;
    }
    if (hasInvalidCharacter(this.statusMessage)) throw invalidCharacter("statusMessage");
    if (code === 204 || code === 304 || code < 200) this._hasBody = false;
    // The client may send the body or not, so nobody knows where its next request starts.
    if (this._expect_continue && !this._sent100) this.shouldKeepAlive = false;
    this._storeHeader(`HTTP/1.1 ${code} ${this.statusMessage}\r\n`, headers);
    return this;
  }

  /** The old name of `writeHead`. */
  writeHeader(...args: Parameters<ResponseShape["writeHead"]>): this {
    return this.writeHead(...args);
  }

  override _implicitHeader(): void {
    this.writeHead(this.statusCode);
  }
}

function mergeHeaders(response: ServerResponse, headers: GivenHeaders): void {
  const pairs = pairsOf(headers).filter(([name]) => name);
  if (!Array.isArray(headers)) for (const [name, value] of pairs) response.setHeader(name, value);
  else {
    // A list may repeat a name.
    for (const [name] of pairs) response.removeHeader(name);
    for (const [name, value] of pairs) response.appendHeader(name, value);
  }
}

function inform(
  response: ServerResponse,
  code: number,
  headers: GivenHeaders,
  callback: Callback | undefined,
): boolean {
  let head = `HTTP/1.1 ${code} ${STATUS_CODES[code] ?? "unknown"}\r\n`;
  for (const [name, value] of pairsOf(headers)) {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    head += `${name}: ${value}\r\n`;
  }
  return response._writeRaw(`${head}\r\n`, "latin1", callback);
}

export type ServerResponse = ResponseShape;
export const ServerResponse = streamClass("ServerResponse", ResponseShape, function (request, options) {
  initializeAs(OutgoingMessage, this, options);
  this.req = request;
  this.sendDate = true;
  this._sent100 = this._expect_continue = false;
  if (request.method === "HEAD") this._hasBody = false;
  if ((request.httpVersionMajor as number) < 1 || (request.httpVersionMinor as number) < 1) {
    this.useChunkedEncodingByDefault = CHUNKED.test(request.headers.te ?? "");
    this.shouldKeepAlive = false;
  }
  if (onCreated.hasSubscribers) onCreated.publish({ request, response: this });
});
Object.assign(ServerResponse.prototype, { statusCode: 200, statusMessage: undefined });
