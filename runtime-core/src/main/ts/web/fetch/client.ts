// `fetch`: redirects and aborting. Connections and framing are the host's.
import { listenerOf } from "#core/builtin/index";
import { codedError } from "#core/errors/index";
import { type CallOptions, host, type ResponseHead } from "#core/net/client/host";
import { basicCredentials, type RouteOptions, routeTo } from "#core/net/client/route";
import { host as messages, type OutgoingBody } from "#core/net/http/host";
import { pump } from "#core/net/http/pump";
import type { AbortSignal } from "../events/abort";
import { INTERNAL } from "../idl";
import { URL } from "../url/url";
import { type Content, simplest, toStream } from "./content";
import { type Headers, headerText, receivedHeaders } from "./headers";
import { describe, type RequestInit } from "./request";
import { REDIRECT_STATUSES, Response } from "./response";

export interface FetchOptions extends RequestInit, RouteOptions {
  keepalive?: boolean;
  decompress?: boolean;
  maxRedirects?: number;
  /** Milliseconds for which the server may stay silent. False for no limit. */
  timeout?: number | boolean;
}

/** One request in a chain of redirects. */
interface Hop {
  url: URL;
  method: string;
  headers: Headers;
  content: Content | null;
  options: FetchOptions;
}

interface S3Fetcher {
  fetchObject(request: ReturnType<typeof describe>, options: FetchOptions): Promise<Response>;
}

const MOST_REDIRECTS = 126;
const SILENCE_MILLIS = 300_000;
const STATUSES_WITHOUT_BODY = [101, 204, 205, 304];
const BODY_HEADERS = ["content-type", "content-length", "content-encoding", "content-language", "content-location"];
const ORIGIN_BOUND_HEADERS = ["authorization", "proxy-authorization", "cookie", "host"];

const isHttp = (url: URL) => url.protocol === "http:" || url.protocol === "https:";
const failure = (code: string, message: string) => Object.assign(new TypeError(message), { code });

export async function fetch(input: unknown, init: FetchOptions | undefined): Promise<Response> {
  const request = describe(input, init);
  const options = init ?? {};
  const signal = request.signal();
  if (signal?.aborted) throw signal.reason;
  if (request.url().startsWith("s3://")) return listenerOf<S3Fetcher>("s3-url").fetchObject(request, options);
  const url = new URL(request.url());
  if (!isHttp(url)) return import.meta.load<typeof import("./local-schemes")>("./local-schemes").fetchLocally(url);
  const { method, content } = request;
  if (content !== null && content !== "" && (method === "GET" || method === "HEAD")) {
    throw codedError(TypeError, "ERR_INVALID_ARG_VALUE", `fetch() request with ${method} method cannot have a body`);
  }
  const headers = request.headers();
  const credentials = basicCredentials(url);
  if (credentials !== undefined && !headers.has("authorization")) headers.set("Authorization", credentials);
  if (options.decompress !== false && !headers.has("accept-encoding"))
    headers.set("Accept-Encoding", "gzip, deflate, br, zstd");

  let hop: Hop = { url, method, headers, content: content === null ? null : simplest(content), options };
  const redirect = request.settings?.redirect ?? "follow";
  for (let redirects = 0; ; redirects++) {
    const head = await exchange(hop, signal);
    const location = REDIRECT_STATUSES.includes(head.status)
      ? messages.receivedValue(head.headers, "location")
      : undefined;
    if (location === undefined || redirect === "manual") return toResponse(head, hop, redirects > 0);
    messages.cancel(head.body);
    if (redirect === "error") throw failure("UnexpectedRedirect", `${hop.url.href} redirects, and redirect is "error"`);
    if (redirects >= (options.maxRedirects ?? MOST_REDIRECTS))
      throw failure("TooManyRedirects", "The response redirected too many times");
    hop = follow(hop, head.status, location);
  }
}

function follow(hop: Hop, status: number, location: string): Hop {
  // A header is read as Latin-1, but servers send UTF-8 here.
  const url = URL.parse(
    location.replace(/[\x80-\xff]/g, byte => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`),
    hop.url.href,
  );
  if (url === null) throw failure("RedirectURLInvalid", `The redirect's location is not a valid URL: ${location}`);
  if (!isHttp(url)) throw failure("UnsupportedRedirectProtocol", `The redirect leads to a ${url.protocol} URL`);
  const next = { ...hop, url };
  if (url.origin !== hop.url.origin) {
    for (const name of ORIGIN_BOUND_HEADERS) hop.headers.delete(name);
    next.options = { ...hop.options, tls: { ...hop.options.tls, serverName: undefined, servername: undefined } };
  }
  if ((status === 303 && hop.method !== "HEAD") || (status <= 302 && hop.method === "POST")) {
    for (const name of BODY_HEADERS) hop.headers.delete(name);
    return { ...next, method: "GET", content: null };
  }
  if (
    hop.content !== null &&
    typeof hop.content !== "string" &&
    ("stream" in hop.content || "incoming" in hop.content)
  ) {
    throw failure("RequestBodyNotReusable", "The redirect needs the request's body again, but that was a stream");
  }
  return next;
}

function framingOf({ content, headers }: Hop): Pick<CallOptions, "body" | "streamedLength"> {
  if (content === null || typeof content === "string") return { body: content ?? undefined };
  if ("bytes" in content) return { body: content.bytes };
  const length = "blob" in content ? content.blob.size : Number(headers.get("content-length") ?? Number.NaN);
  return { streamedLength: Number.isSafeInteger(length) && length >= 0 ? length : -1 };
}

function exchange(hop: Hop, signal: AbortSignal | undefined): Promise<ResponseHead> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw signal.reason;
    const { keepalive = true, timeout = true } = hop.options;
    const options: CallOptions = {
      ...routeTo(hop.url, hop.options),
      ...framingOf(hop),
      method: hop.method,
      headers: headerText(hop.headers),
      keepAlive: keepalive,
      decompresses: hop.options.decompress !== false,
      timeoutMillis: timeout === true ? SILENCE_MILLIS : Number(timeout),
    };
    const abort = (reason: unknown) => {
      reject(reason);
      host.abort(call, reason);
    };
    const upload = async (body: OutgoingBody) => pump(toStream(hop.content as Content).getReader(), body);
    const call = host.start(options, (...[event, value]) => {
      if (event === "response") resolve(value);
      else if (event === "error") reject(value);
      else if (event === "upload") upload(value).catch(abort);
      else if (event === "done") stopListening?.();
    });
    const stopListening =
      signal &&
      import.meta
        .load<typeof import("../events/abort")>("../events/abort")
        .whenAborted(signal, () => abort(signal.reason));
  });
}

function toResponse({ status, statusText, headers, body }: ResponseHead, hop: Hop, redirected: boolean): Response {
  const content = hop.method === "HEAD" || STATUSES_WITHOUT_BODY.includes(status) ? null : { incoming: body };
  const url = hop.url.href.split("#", 1)[0];
  return new Response(INTERNAL, { content, status, statusText, headers: receivedHeaders(headers), url, redirected });
}
