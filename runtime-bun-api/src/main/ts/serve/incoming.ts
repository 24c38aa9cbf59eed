import type { CookieMap } from "#bun/cookies/cookie-map";
import { type IncomingBody, host as messages } from "#core/net/http/host";
import type { AbortSignal } from "#core/web/events/abort";
import type { Content } from "#core/web/fetch/content";
import { type Headers, receivedHeaders } from "#core/web/fetch/headers";
import type { RequestSource } from "#core/web/fetch/request";
import { domException } from "#core/web/idl";
import { type Exchange, host } from "./host";

/** A request that a server has received. Its URL, headers and signal are made only if the program reads them. */
export class Incoming implements RequestSource {
  readonly exchange: Exchange;
  readonly method: string;
  readonly content: Content | null;
  /** Set once a route has read its request's cookies. */
  cookies: CookieMap | undefined;
  #signal: AbortSignal | undefined;

  constructor(exchange: Exchange, method: string, body: IncomingBody | undefined) {
    this.exchange = exchange;
    this.method = method;
    this.content = body === undefined ? null : { incoming: body };
  }

  url(): string {
    return host.url(this.exchange);
  }

  headers(): Headers {
    return receivedHeaders(host.headers(this.exchange));
  }

  header(name: string): string | undefined {
    return messages.receivedValue(host.headers(this.exchange), name);
  }

  signal(): AbortSignal {
    if (this.#signal === undefined) {
      const controller = new (import.meta.load<typeof import("#core/web/events/abort")>(
        "#core/web/events/abort",
      ).AbortController)();
      const abort = () => controller.abort(domException("The connection was closed.", "AbortError"));
      this.#signal = controller.signal;
      if (host.whenAborted(this.exchange, abort)) abort();
    }
    return this.#signal;
  }

  /** Header text for the cookies that the route has changed. */
  cookieHeaders(): string {
    if (this.cookies === undefined) return "";
    return this.cookies
      .toSetCookieHeaders()
      .map(value => `Set-Cookie\n${messages.headerValue("Set-Cookie", value)}\n`)
      .join("");
  }
}
