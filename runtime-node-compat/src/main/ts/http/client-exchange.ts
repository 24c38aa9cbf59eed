import type { Stores } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import { runWithStores } from "#node/async_hooks/local-storage";
import { Buffer } from "#node/buffer/buffer";
import { channel } from "#node/diagnostics_channel/channel";
import type { ClientRequest } from "./client-request";
import { connectionReset } from "./errors";
import type { HttpSocket } from "./http-socket";
import { IncomingMessage } from "./incoming";
import { emitClose } from "./outgoing-body";
import { STATE } from "./outgoing-state";
import { HTTPParser, SKIP_BODY, STOP_PARSING } from "./parser";
import { type MessageListener, MessageReader } from "./reader";

const onRequestError = channel("http.client.request.error");
const onResponse = channel("http.client.response.finish");

const isInterim = ({ statusCode }: IncomingMessage) =>
  statusCode !== 101 && Math.floor((statusCode as number) / 100) === 1;

export function emitFailure(request: ClientRequest, error: Error): void {
  if (onRequestError.hasSubscribers) onRequestError.publish({ request, error });
  request.emit("error", error);
}

/** A request's use of a socket: from when it is given one until it is closed, upgraded or free for the next. */
export class ClientExchange implements MessageListener {
  readonly #request: ClientRequest;
  readonly #socket: HttpSocket;
  readonly #reader: MessageReader;
  readonly #listeners = new Map<string, (value: never) => void>();
  #hasResponseEnded = false;
  #hasTimedOut = false;

  /** The socket may be older than the request, so its events are moved to the request's AsyncLocalStorage stores. */
  constructor(request: ClientRequest, socket: HttpSocket, stores: Stores) {
    this.#request = request;
    this.#socket = socket;
    this.#reader = new MessageReader(HTTPParser.RESPONSE, socket, IncomingMessage, request, this);
    request.parser = this.#reader;
    request.socket = socket;
    socket._httpMessage = request;
    const listen = (event: string, method: (value: never) => void) => {
      const listener = (value: never) => runWithStores(stores, method, this, [value]);
      this.#listeners.set(event, listener);
      socket.on(event, listener);
    };
    listen("error", this.#onError);
    listen("data", this.#onData);
    listen("end", this.#onEnd);
    listen("close", this.#onClose);
    listen("drain", this.#onDrain);
    listen("timeout", this.#onTimeout);
    Reflect.set(request, "timeoutCb", this.#listeners.get("timeout"));
    request.emit("socket", socket);
  }

  #stopListening(...events: string[]): void {
    for (const event of events) {
      const listener = this.#listeners.get(event);
      if (listener) this.#socket.removeListener(event, listener);
    }
  }

  #stopParsing(): void {
    this.#stopListening("data", "end");
    this.#reader.release();
    this.#request.parser = null;
  }

  #fail(error: Error): void {
    this.#socket._hadError = true;
    emitFailure(this.#request, error);
  }

  #onData(chunk: Buffer | string): void {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    const parsed = this.#reader.execute(bytes);
    const response = this.#reader.incoming;
    if (typeof parsed !== "number") {
      this.#stopParsing();
      this.#socket.destroy();
      this.#fail(parsed);
    } else if (response?.upgrade) this.#handOver(response, bytes.subarray(parsed));
    else if (response?.complete && !isInterim(response)) this.#stopParsing();
  }

  onHead(response: IncomingMessage, keepAlive: boolean): number | undefined {
    const request = this.#request;
    if (request.res) {
      // A response that nobody asked for: the connection cannot be trusted.
      this.#socket.destroy();
      this.#reader.incoming = null;
      return STOP_PARSING;
    }
    if (request.method === "CONNECT") response.upgrade = true;
    if (isInterim(response) && !response.upgrade) {
      const { statusCode, statusMessage, httpVersion, httpVersionMajor, httpVersionMinor, headers, rawHeaders } =
        response;
      if (statusCode === 100) request.emit("continue");
      request.emit("information", {
        statusCode,
        statusMessage,
        httpVersion,
        httpVersionMajor,
        httpVersionMinor,
        headers,
        rawHeaders,
      });
      return undefined;
    }
    request.res = response;
    if (response.upgrade) return STOP_PARSING;
    if (!keepAlive) request.shouldKeepAlive = false;
    response.req = request;
    if (onResponse.hasSubscribers) onResponse.publish({ request, response });
    response.on("end", () => this.#onResponseEnd(response));
    if (request.aborted || !request.emit("response", response)) response._dump();
    return request.method === "HEAD" ? SKIP_BODY : undefined;
  }

  /** Gives the socket to the listener of "upgrade" or "connect". */
  #handOver(response: IncomingMessage, head: Buffer): void {
    const [request, socket] = [this.#request, this.#socket];
    const event = request.method === "CONNECT" ? "connect" : "upgrade";
    this.#stopParsing();
    if (request.listenerCount(event) === 0) {
      socket.destroy();
      return;
    }
    this.#stopListening(...this.#listeners.keys());
    request.upgradeOrConnect = true;
    socket.emit("agentRemove");
    socket._httpMessage = null;
    socket.readableFlowing = null;
    request.emit(event, response, socket, head);
    emitClose(request);
  }

  #onResponseEnd(response: IncomingMessage): void {
    const [request, socket] = [this.#request, this.#socket];
    this.#hasResponseEnded = true;
    if (!request.shouldKeepAlive) {
      if (socket.writable && typeof socket.destroySoon === "function") socket.destroySoon();
      else if (socket.writable) socket.end();
    } else if (response.aborted) return;
    else if (request.writableFinished) this.#free(response);
    else request.prependOnceListener("finish", () => socket.destroyed || this.#free(response));
  }

  #free(response: IncomingMessage): void {
    const [request, socket] = [this.#request, this.#socket];
    if (request.destroyed) return;
    if (socket.timeout) socket.setTimeout(0);
    this.#stopParsing();
    this.#stopListening("close", "drain", "timeout");
    request.destroyed = true;
    // Destroying the response must no longer reach the socket.
    Reflect.set(response, "socket", null);
    nextTick(() => {
      emitClose(request);
      this.#stopListening("error");
      socket.emit("free");
    });
  }

  #onDrain(): void {
    this.#request[STATE].announceDrain(this.#request);
  }

  #onTimeout(): void {
    if (this.#hasResponseEnded) return;
    if (!this.#hasTimedOut) this.#request.emit("timeout");
    this.#hasTimedOut = true;
    this.#request.res?.emit("timeout");
  }

  #onEnd(): void {
    if (!this.#request.res && !this.#socket._hadError) this.#fail(connectionReset("socket hang up"));
    this.#reader.finish();
    this.#stopParsing();
    this.#socket.destroy();
  }

  #onError(error: Error): void {
    this.#fail(error);
    this.#reader.finish();
    this.#stopParsing();
    this.#socket.destroy();
  }

  #onClose(): void {
    const request = this.#request;
    // What the socket still holds belongs to the response.
    while (this.#socket.parser && this.#socket.read() !== null);
    const response = request.res;
    request.destroyed = true;
    if (!response && !this.#socket._hadError) this.#fail(connectionReset("socket hang up"));
    else if (response && !response.complete) response.destroy(connectionReset("aborted"));
    emitClose(request);
    this.#stopParsing();
  }
}
