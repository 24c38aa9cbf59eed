// Writes a message's head, and with it decides how the body is framed and whether the connection lives on.
import { trailerInvalid } from "./errors";
import type { OutgoingMessage } from "./outgoing";
import { STATE } from "./outgoing-state";
import {
  CHUNKED,
  currentDate,
  type GivenHeaders,
  type HeaderValue,
  pairsOf,
  validateHeaderName,
  validateHeaderValue,
} from "./syntax";

const CLOSE = /(?:^|\W)close(?:$|\W)/i;

class Head {
  readonly message: OutgoingMessage;
  text: string;
  hasConnection = false;
  hasKeepAlive = false;
  hasLength = false;
  hasCoding = false;
  hasDate = false;
  hasExpect = false;
  hasTrailer = false;

  constructor(message: OutgoingMessage, firstLine: string) {
    this.message = message;
    this.text = firstLine;
  }

  add(key: string, name: string, value: HeaderValue): void {
    if (!Array.isArray(value)) this.#addLine(key, name, value as string);
    else if (key === "cookie" ? value.length > 1 : this.message[STATE].uniqueHeaders?.has(key))
      this.#addLine(key, name, value.join("; "));
    else for (const one of value) this.#addLine(key, name, one);
  }

  #addLine(key: string, name: string, value: string): void {
    const { message } = this;
    this.text += `${name}: ${value}\r\n`;
    switch (key) {
      case "content-length":
        this.hasLength = true;
        message._contentLength = Number(value);
        message._removedContLen = false;
        break;
      case "connection":
        this.hasConnection = true;
        message._removedConnection = false;
        if (CLOSE.test(value)) message._last = true;
        else message.shouldKeepAlive = true;
        break;
      case "transfer-encoding":
        this.hasCoding = true;
        message._removedTE = false;
        message.chunkedEncoding ||= CHUNKED.test(value);
        break;
      case "keep-alive":
        this.hasKeepAlive = true;
        break;
      case "date":
        this.hasDate = true;
        break;
      case "expect":
        this.hasExpect = true;
        break;
      case "trailer":
        this.hasTrailer = true;
    }
  }

  addPersistence(): void {
    const { message } = this;
    if (message._removedConnection) message._last = !message.shouldKeepAlive;
    if (message._removedConnection || this.hasConnection) return;
    const persists =
      message.shouldKeepAlive && (this.hasLength || message.useChunkedEncodingByDefault || message.agent);
    if (!persists) message._last = true;
    if (!persists || message.maxRequestsOnConnectionReached) {
      this.text += "Connection: close\r\n";
      return;
    }
    this.text += "Connection: keep-alive\r\n";
    if (!message._keepAliveTimeout || this.hasKeepAlive) return;
    const limit = Number(message._maxRequestsPerSocket) > 0 ? `, max=${message._maxRequestsPerSocket}` : "";
    this.text += `Keep-Alive: timeout=${Math.floor(message._keepAliveTimeout / 1000)}${limit}\r\n`;
  }

  addFraming(): void {
    const { message } = this;
    if (this.hasLength || this.hasCoding) return;
    if (!message._hasBody) message.chunkedEncoding = false;
    else if (!message.useChunkedEncodingByDefault) message._last = true;
    else if (message._contentLength !== null && !this.hasTrailer && !message._removedContLen)
      this.text += `Content-Length: ${message._contentLength}\r\n`;
    else if (message._removedTE) message._last = true;
    else {
      this.text += "Transfer-Encoding: chunked\r\n";
      message.chunkedEncoding = true;
    }
  }
}

export function renderHead(message: OutgoingMessage, firstLine: string, given: GivenHeaders | null | undefined): void {
  const head = new Head(message, firstLine);
  if (!given) message[STATE].headers.forEach((pair, key) => void head.add(key, pair[0], pair[1]));
  else {
    for (const [name, value] of pairsOf(given)) {
      validateHeaderName(name);
      validateHeaderValue(name, value);
      head.add(name.toLowerCase(), name, value);
    }
  }
  if (message.sendDate && !head.hasDate) head.text += `Date: ${currentDate()}\r\n`;
  if (message.chunkedEncoding && (message.statusCode === 204 || message.statusCode === 304)) {
    // A proxy could take the last chunk for the next response, or wait for it. Closing leaves no doubt.
    message.chunkedEncoding = message.shouldKeepAlive = false;
  }
  head.addPersistence();
  head.addFraming();
  if (head.hasTrailer && !message.chunkedEncoding) throw trailerInvalid();
  message._header = `${head.text}\r\n`;
  message._headerSent = false;
  if (head.hasExpect) message._send("", "latin1");
}
