import { env } from "#core/io/env";
import { host as modules } from "#core/module/host";
import { toPayload } from "#core/net/binary-type";
import type { Address } from "#core/net/host";
import type { IncomingBody } from "#core/net/http/host";
import type { HeadersInit } from "#core/web/fetch/headers";
import { isRequest, Request, sourceOf } from "#core/web/fetch/request";
import { isResponse } from "#core/web/fetch/response";
import { defineInterface, INTERNAL } from "#core/web/idl";
import type { URL } from "#core/web/url/url";
import { type Exchange, host, type ServerHandle, type ServerOptions } from "./host";
import { Incoming } from "./incoming";
import { type Handlers, handlersOf, invalidOption, listeningOptions, type ServeOptions } from "./options";
import { report, send, TEXT_TYPE } from "./respond";

/** Undefined for a Request that no server received. */
function incomingOf(request: unknown): Incoming | undefined {
  if (!isRequest(request)) throw invalidOption("Expected a Request object");
  const source = sourceOf(request);
  return source instanceof Incoming ? source : undefined;
}

export class Server {
  readonly #handle: ServerHandle;
  readonly #listening: ServerOptions;
  readonly #development: boolean;
  readonly #id: string;
  readonly #stopped = Promise.withResolvers<void>();
  readonly #sockets = { open: 0 };
  readonly #onStop: (() => void) | undefined;
  #handlers: Handlers;

  constructor(options: ServeOptions, onStop?: () => void) {
    this.#onStop = onStop;
    this.#handlers = handlersOf(options);
    this.#listening = listeningOptions(options);
    this.#development = Boolean(options.development ?? env.NODE_ENV !== "production");
    this.#id = options.id ?? "";
    this.#handle = host.start(
      this.#listening,
      (exchange, method, body) => this.#receive(exchange, method, body),
      this.#stopped.resolve,
    );
  }

  #receive(exchange: Exchange, method: string, body: IncomingBody | undefined): void {
    const incoming = new Incoming(exchange, method, body);
    const { router, fetch } = this.#handlers;
    try {
      const route = router?.match(incoming);
      if (route !== undefined) this.#answer(incoming, route(this), false);
      else if (fetch !== undefined)
        this.#answer(incoming, fetch.call(this, new Request(INTERNAL, incoming), this), false);
      else host.respond(exchange, 404, "", undefined);
    } catch (error) {
      this.#fail(incoming, error, false);
    }
  }

  /** `recovering` says that the result is the error handler's, which gets no second chance. */
  #answer(incoming: Incoming, result: unknown, recovering: boolean): void {
    if (isResponse(result)) {
      send(incoming, result)?.catch(error => this.#fail(incoming, error, recovering));
    } else if (typeof (result as PromiseLike<unknown> | undefined)?.then === "function") {
      const fail = (error: unknown) => this.#fail(incoming, error, recovering);
      (result as PromiseLike<unknown>).then(settled => {
        try {
          this.#answer(incoming, settled, recovering);
        } catch (error) {
          fail(error);
        }
      }, fail);
    } else if (host.isOpen(incoming.exchange)) {
      throw new TypeError(`Expected a Response object, but received ${result === null ? "null" : typeof result}`);
    }
  }

  #fail(incoming: Incoming, error: unknown, recovering: boolean): void {
    const { error: recover } = this.#handlers;
    if (recover !== undefined && !recovering) {
      try {
        this.#answer(incoming, recover.call(this, error) ?? Promise.reject(error), true);
      } catch (second) {
        this.#fail(incoming, second, true);
      }
      return;
    }
    // A client that goes away is no fault of the program's.
    if (host.isOpen(incoming.exchange) || (error as Error | undefined)?.name !== "AbortError") report(error);
    host.respond(incoming.exchange, 500, "", TEXT_TYPE, "Something went wrong!");
  }

  async fetch(input: unknown, init?: object): Promise<unknown> {
    const { fetch } = this.#handlers;
    if (fetch === undefined) throw new Error("fetch() requires the server to have a fetch handler");
    const target = typeof input === "string" && input.startsWith("/") ? this.url.origin + input : input;
    return fetch.call(this, isRequest(target) && init === undefined ? target : new Request(target, init), this);
  }

  reload(options: ServeOptions): this {
    const { fetch, error, websocket, router } = handlersOf(options);
    const old = this.#handlers;
    this.#handlers = {
      fetch: fetch ?? old.fetch,
      error: error ?? old.error,
      websocket: websocket ?? old.websocket,
      router,
    };
    return this;
  }

  stop(force = false): Promise<void> {
    this.#onStop?.();
    host.stop(this.#handle, force);
    return this.#stopped.promise;
  }

  [Symbol.dispose](): void {
    this.stop(true);
  }

  closeIdleConnections(): number {
    return host.closeIdleConnections(this.#handle);
  }

  ref(): void {
    host.reference(this.#handle, true);
  }

  unref(): void {
    host.reference(this.#handle, false);
  }

  requestIP(request: Request): Address | null {
    const incoming = incomingOf(request);
    return (incoming && host.remoteAddress(incoming.exchange)) ?? null;
  }

  timeout(request: Request, seconds: number): void {
    const incoming = incomingOf(request);
    if (typeof seconds !== "number" || !(seconds >= 0)) throw invalidOption("timeout() expects a number of seconds");
    if (incoming) host.setTimeout(incoming.exchange, seconds * 1000);
  }

  upgrade(request: Request, options?: { headers?: HeadersInit; data?: unknown }): boolean {
    if (this.#handlers.websocket === undefined)
      throw invalidOption('To enable websocket support, set the "websocket" object in Bun.serve({})');
    const incoming = incomingOf(request);
    const owner = { server: this.#handle, sockets: this.#sockets, handlers: () => this.#handlers.websocket ?? {} };
    return (
      incoming !== undefined &&
      import.meta.load<typeof import("./websocket")>("./websocket").upgrade(incoming, owner, options ?? {})
    );
  }

  publish(topic: string, data: unknown, compress = false): number {
    if (!topic) throw invalidOption("publish requires a non-empty topic");
    return host.publish(this.#handle, topic, toPayload(data), compress);
  }

  subscriberCount(topic: string): number {
    return host.subscriberCount(this.#handle, topic);
  }

  get pendingRequests(): number {
    return host.pendingRequests(this.#handle);
  }

  get pendingWebSockets(): number {
    return this.#sockets.open;
  }

  get address(): Address | string | undefined {
    return this.#listening.unix ?? host.address(this.#handle);
  }

  get port(): number | undefined {
    return host.address(this.#handle)?.port;
  }

  get hostname(): string | undefined {
    return this.#listening.unix === undefined ? (this.#listening.host ?? "localhost") : undefined;
  }

  get protocol(): string {
    return this.#listening.tls === undefined ? "http" : "https";
  }

  get url(): URL {
    const { URL } = import.meta.load<typeof import("#core/web/url/url")>("#core/web/url/url");
    const { unix, host: name = "localhost" } = this.#listening;
    if (unix === undefined)
      return new URL(`${this.protocol}://${name.includes(":") ? `[${name}]` : name}:${this.port}/`);
    return new URL(
      unix.startsWith("\0")
        ? `abstract://${encodeURIComponent(unix.slice(1))}/`
        : modules.pathToUrl(unix).replace("file:", "unix:"),
    );
  }

  get development(): boolean {
    return this.#development;
  }

  get id(): string {
    return this.#id;
  }
}

defineInterface(Server, [
  "address",
  "development",
  "hostname",
  "id",
  "pendingRequests",
  "pendingWebSockets",
  "port",
  "protocol",
]);
