import { invalidArgType } from "#core/errors/index";
import type { URL } from "#core/web/url/url";
import type { ConnectOptions } from "#node/net/options";
import type { Agent } from "./agent";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import type { ReadingOptions } from "./reader";
import type { GivenHeaders } from "./syntax";

export type OnSocket = (error: Error | null | undefined, socket?: HttpSocket) => void;
export type ResponseListener = (response: IncomingMessage) => void;

export interface RequestOptions extends ConnectOptions, ReadingOptions {
  protocol?: string;
  hostname?: string;
  defaultPort?: number;
  socketPath?: string;
  servername?: string;
  method?: string;
  headers?: GivenHeaders;
  uniqueHeaders?: string[];
  auth?: string;
  setHost?: boolean;
  setDefaultHeaders?: boolean;
  agent?: Agent | false | null;
  createConnection?(options: RequestOptions, done: OnSocket): HttpSocket | undefined;
  /** Packages pass this to choose between the global agents. */
  _defaultAgent?: Agent;
  _agentKey?: string;
}

/** Any URL class will do, but not what `url.parse` returns. */
function isWebUrl(value: unknown): value is URL {
  const url = value as Record<string, unknown> | null | undefined;
  return Boolean(url?.href && url.protocol && url.auth === undefined && url.path === undefined);
}

function optionsOfUrl(given: string | URL): RequestOptions {
  const urls = import.meta.load<typeof import("#node/url/index")>("#node/url/index").default;
  return urls.urlToHttpOptions(typeof given === "string" ? new urls.URL(given) : given);
}

/** Reads `([url][, options][, listener])`. The options are a copy. */
export function requestArguments(args: unknown[]): [RequestOptions, ResponseListener | undefined] {
  const [first] = args;
  const hasUrl = typeof first === "string" || isWebUrl(first);
  const rest = hasUrl ? args.slice(1) : args;
  const listener = rest.find(value => typeof value === "function") as ResponseListener | undefined;
  const options = typeof rest[0] === "function" ? undefined : rest[0];
  return [Object.assign(Object.create(null), hasUrl && optionsOfUrl(first), options), listener];
}

export function hostOf(options: RequestOptions): string {
  for (const name of ["hostname", "host"] as const) {
    const value = options[name];
    if (value != null && typeof value !== "string")
      throw invalidArgType(`options.${name}`, ["string", "undefined", "null"], value);
    if (value) return value;
  }
  return "localhost";
}

export const bracketed = (host: string): string => (/^[^[].*:.*:|^::/.test(host) ? `[${host}]` : host);
