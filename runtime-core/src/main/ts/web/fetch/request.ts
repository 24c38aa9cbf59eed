import { codedError } from "#core/errors/index";
import { host } from "#core/net/http/host";
import type { AbortSignal } from "../events/abort";
import { defineInterface, INTERNAL, isObject, toDictionary } from "../idl";
import { Body, cloneContent, includeBody, withImpliedType } from "./body";
import { type Content, toContent, typeOf } from "./content";
import { Headers, type HeadersInit } from "./headers";

const CHOICES = {
  redirect: ["follow", "manual", "error"],
  cache: ["default", "no-store", "reload", "no-cache", "force-cache", "only-if-cached"],
  mode: ["cors", "no-cors", "same-origin", "navigate"],
  credentials: ["include", "same-origin", "omit"],
};

type Settings = Partial<Record<keyof typeof CHOICES, string>>;

export interface RequestInit extends Settings {
  url?: unknown;
  method?: string;
  headers?: HeadersInit;
  body?: unknown;
  signal?: AbortSignal | null;
}

/** The parts of a request. A server's are built only when they are read. */
export interface RequestSource {
  readonly method: string;
  readonly content: Content | null;
  readonly settings?: Settings;
  url(): string;
  headers(): Headers;
  /** Undefined if nothing can abort it. */
  signal(): AbortSignal | undefined;
}

const aborts = () => import.meta.load<typeof import("../events/abort")>("../events/abort");

export let isRequest: (value: unknown) => value is Request;
export let sourceOf: (request: Request) => RequestSource;

export class Request extends Body {
  readonly #source: RequestSource;
  #url: string | undefined;
  #headers: Headers | undefined;
  #signal: AbortSignal | undefined;

  static {
    isRequest = value => isObject(value) && #source in value;
    sourceOf = request => request.#source;
  }

  constructor(input: unknown, init: RequestInit | RequestSource | undefined = undefined) {
    const source = input === INTERNAL ? (init as RequestSource) : describe(input, init as RequestInit | undefined);
    super(source.content);
    this.#source = source;
  }

  get method(): string {
    return this.#source.method;
  }

  get url(): string {
    this.#url ??= this.#source.url();
    return this.#url;
  }

  get headers(): Headers {
    this.#headers ??= this.#source.headers();
    return this.#headers;
  }

  get signal(): AbortSignal {
    this.#signal ??= this.#source.signal() ?? new (aborts().AbortController)().signal;
    return this.#signal;
  }

  get redirect(): string {
    return this.#source.settings?.redirect ?? CHOICES.redirect[0];
  }

  get cache(): string {
    return this.#source.settings?.cache ?? CHOICES.cache[0];
  }

  get mode(): string {
    return this.#source.settings?.mode ?? CHOICES.mode[0];
  }

  get credentials(): string {
    return this.#source.settings?.credentials ?? CHOICES.credentials[0];
  }

  clone(): Request {
    return new Request(INTERNAL, describe(this, undefined));
  }
}

includeBody(Request);
// These mean something only in a browser.
for (const name of ["destination", "integrity", "referrer", "referrerPolicy"]) {
  Object.defineProperty(Request.prototype, name, { get: () => "", configurable: true });
}
defineInterface(Request, ["method", "url", "headers"]);

/** As in Bun, the input may be an object of options with a `url`, and a Request that is copied stays readable. */
export function describe(input: unknown, given: RequestInit | undefined): RequestSource {
  const isOptions = isObject(input) && !isRequest(input) && "url" in input;
  const base: RequestInit = isRequest(input) || isOptions ? (input as RequestInit) : { url: input };
  const init = toDictionary(given, "init") as RequestInit;
  const url = isRequest(input) ? input.url : absoluteUrl(base.url);
  const method = init.method === undefined ? base.method : init.method;
  const headers = new Headers(init.headers ?? base.headers ?? undefined);
  const signal = init.signal === undefined ? signalOf(base) : checkedSignal(init.signal);
  const content = contentOf(init) ?? contentOf(base);
  withImpliedType(headers, typeOf(content));
  return {
    method: method === undefined || method === null ? "GET" : checkedMethod(`${method}`),
    content,
    settings: settingsOf(init, base),
    url: () => url,
    headers: () => headers,
    signal: () => signal,
  };
}

function contentOf(from: RequestInit): Content | null {
  return isRequest(from) ? cloneContent(from) : toContent(from.body);
}

function signalOf(from: RequestInit): AbortSignal | undefined {
  return isRequest(from) ? sourceOf(from).signal() : checkedSignal(from.signal);
}

function checkedSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined || signal === null) return undefined;
  if (aborts().isAbortSignal(signal)) return signal;
  throw codedError(
    TypeError,
    "ERR_INVALID_ARG_TYPE",
    "Failed to construct 'Request': signal is not of type AbortSignal.",
  );
}

function absoluteUrl(input: unknown): string {
  const url = import.meta.load<typeof import("../url/url")>("../url/url").URL.parse(`${input}`);
  if (url === null)
    throw codedError(TypeError, "ERR_INVALID_URL", `Invalid URL "${input}": a request needs an absolute one`);
  return url.href;
}

function checkedMethod(method: string): string {
  if (!host.isToken(method)) throw new TypeError(`'${method}' is not a valid HTTP method.`);
  return method.toUpperCase();
}

function settingsOf(init: Settings, base: Settings): Settings {
  const settings: Settings = {};
  for (const name of Object.keys(CHOICES) as (keyof Settings)[]) {
    const value = init[name] ?? base[name];
    if (value !== undefined && !CHOICES[name].includes(value)) {
      throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", `${name} must be one of '${CHOICES[name].join("', '")}'`);
    }
    settings[name] = value;
  }
  return settings;
}
