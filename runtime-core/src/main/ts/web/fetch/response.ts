import { defineInterface, INTERNAL, isObject, toDictionary } from "../idl";
import { Body, cloneContent, includeBody, withImpliedType } from "./body";
import { type Content, toContent, typeOf } from "./content";
import { Headers, type HeadersInit, headerText } from "./headers";

export interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: HeadersInit;
}

/** What only a facade can set. */
interface Parts {
  content: Content | null;
  status: number;
  statusText?: string;
  headers?: Headers;
  impliedType?: string;
  url?: string;
  redirected?: boolean;
}

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const JSON_TYPE = "application/json;charset=utf-8";

export let isResponse: (value: unknown) => value is Response;
/** What a server sends, without building headers that nobody has asked for. */
export let headOf: (response: Response) => { status: number; headers: string; impliedType: string };

function partsOf(content: Content | null, given: ResponseInit | undefined, impliedType: string): Parts {
  if (typeof content === "object" && content !== null && "link" in content && content.link) {
    if (given !== undefined) throw new TypeError("A Response of an S3 file is a redirect, and takes no options");
    return { content: null, status: 302, headers: new Headers({ Location: content.link() }) };
  }
  if (given === undefined) return { content, status: 200, impliedType };
  const { status = 200, statusText, headers } = toDictionary(given, "init");
  const code = Math.trunc(Number(status));
  if (code !== 101 && !(code >= 200 && code <= 599)) {
    throw new RangeError(`The status provided (${status}) must be 101 or in the range of [200, 599]`);
  }
  return {
    content,
    status: code,
    impliedType,
    statusText: statusText === undefined ? undefined : `${statusText}`,
    headers: headers === undefined || headers === null ? undefined : new Headers(headers),
  };
}

export class Response extends Body {
  readonly #status: number;
  readonly #statusText: string;
  readonly #url: string;
  readonly #redirected: boolean;
  #headers: Headers | undefined;
  /** The Content-Type that the headers get when they are first read. */
  #impliedType: string;

  static {
    isResponse = value => isObject(value) && #status in value;
    headOf = response => ({
      status: response.#status,
      headers: response.#headers === undefined ? "" : headerText(response.#headers),
      impliedType: response.#impliedType,
    });
  }

  constructor(body: unknown = undefined, init: ResponseInit | Parts | undefined = undefined) {
    let parts: Parts;
    if (body === INTERNAL) parts = init as Parts;
    else if (typeof body === "string") parts = partsOf(body, init, "");
    else {
      const content = toContent(body);
      parts = partsOf(content, init, typeOf(content));
    }
    super(parts.content);
    this.#status = parts.status;
    this.#statusText = parts.statusText ?? "";
    this.#url = parts.url ?? "";
    this.#redirected = parts.redirected ?? false;
    this.#headers = parts.headers;
    this.#impliedType = parts.impliedType ?? "";
  }

  static json(value: unknown, init: ResponseInit | number | undefined = undefined): Response {
    const text = JSON.stringify(value);
    if (text === undefined) throw new TypeError("Value is not JSON serializable");
    return new Response(INTERNAL, partsOf(text, typeof init === "number" ? { status: init } : init, JSON_TYPE));
  }

  static redirect(url: unknown, init: ResponseInit | number = 302): Response {
    const parts = partsOf(null, isObject(init) ? { ...init, status: init.status ?? 302 } : { status: init }, "");
    if (!REDIRECT_STATUSES.includes(parts.status))
      throw new RangeError("Failed to execute 'redirect' on 'Response': Invalid status code");
    const response = new Response(INTERNAL, parts);
    response.headers.set("Location", `${url}`.toWellFormed().replace(/[^\0-~]+/gu, encodeURIComponent));
    return response;
  }

  static error(): Response {
    return new Response(INTERNAL, { content: null, status: 0 });
  }

  get status(): number {
    return this.#status;
  }

  get ok(): boolean {
    return this.#status >= 200 && this.#status <= 299;
  }

  get statusText(): string {
    return this.#statusText;
  }

  get url(): string {
    return this.#url;
  }

  get redirected(): boolean {
    return this.#redirected;
  }

  get type(): string {
    return this.#status === 0 ? "error" : "default";
  }

  get headers(): Headers {
    this.#headers = withImpliedType(this.#headers ?? new Headers(), this.#impliedType);
    this.#impliedType = "";
    return this.#headers;
  }

  clone(): Response {
    return new Response(INTERNAL, {
      content: cloneContent(this),
      status: this.#status,
      statusText: this.#statusText,
      headers: this.#headers && new Headers(this.#headers),
      impliedType: this.#impliedType,
      url: this.#url,
      redirected: this.#redirected,
    });
  }
}

includeBody(Response);
defineInterface(Response, ["ok", "url", "status", "statusText", "headers", "redirected", "bodyUsed"]);
