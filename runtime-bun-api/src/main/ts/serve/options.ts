// Checks the options of Bun.serve, and fills in their defaults.

import { setting } from "#core/builtin/index";
import { codedError } from "#core/errors/index";
import { env } from "#core/io/env";
import type { TlsOptions } from "#core/net/tls/options";
import type { Request } from "#core/web/fetch/request";
import { isObject } from "#core/web/idl";
import { clusterRole } from "#node/cluster/role";
import type { ServerOptions } from "./host";
import type { Router } from "./router";
import type { Server } from "./server";
import type { WebSocketHandlers } from "./websocket";

export type Handler = (this: Server, request: Request, server: Server) => unknown;

export interface ServeOptions extends TlsOptions {
  fetch?: Handler;
  routes?: Record<string, unknown>;
  static?: Record<string, unknown>;
  error?: (this: Server, error: unknown) => unknown;
  websocket?: WebSocketHandlers;
  port?: number | string;
  hostname?: string;
  unix?: string;
  reusePort?: boolean;
  ipv6Only?: boolean;
  idleTimeout?: number;
  maxRequestBodySize?: number;
  development?: unknown;
  id?: string | null;
  tls?: TlsOptions | TlsOptions[];
}

/** What `reload` can change. */
export interface Handlers extends Pick<ServeOptions, "fetch" | "error" | "websocket"> {
  router?: Router;
}

const DEFAULT_PORT = 3000;
const DEFAULT_IDLE_SECONDS = 10;
const DEFAULT_BODY_BYTES = 128 * 1024 * 1024;
const DEFAULT_HEAD_BYTES = 16 * 1024;

export const invalidOption = (message: string) => codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);

export function handlersOf(options: ServeOptions): Handlers {
  if (!isObject(options)) throw invalidOption("Bun.serve expects an object");
  const { fetch, error, websocket } = options;
  const routes = options.routes ?? options.static;
  for (const [name, handler] of Object.entries({ fetch, error })) {
    if (handler !== undefined && handler !== null && typeof handler !== "function")
      throw invalidOption(`Expected ${name} to be a function`);
  }
  if (websocket !== undefined && websocket !== null)
    import.meta.load<typeof import("./websocket")>("./websocket").checkHandlers(websocket);
  const router =
    routes === undefined || routes === null
      ? undefined
      : new (import.meta.load<typeof import("./router")>("./router").Router)(routes);
  if (!fetch && !router) throw invalidOption("Bun.serve needs a fetch function, or routes, or both");
  return { fetch: fetch ?? undefined, error: error ?? undefined, websocket: websocket ?? undefined, router };
}

function wholeNumber(value: unknown, name: string, highest: number): number {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value) : value;
  if (typeof number !== "number" || !(number >= 0 && number <= highest)) {
    throw invalidOption(`Bun.serve expects ${name} to be a number from 0 to ${highest}, and not ${String(value)}`);
  }
  return Math.trunc(number);
}

function defaultPort(): unknown {
  const inherited = [env.BUN_PORT, env.PORT, env.NODE_PORT].find(
    value => value !== undefined && value !== "" && Number(value) >= 0,
  );
  return setting("port") ?? inherited ?? setting("serve.port") ?? DEFAULT_PORT;
}

export function listeningOptions(options: ServeOptions): ServerOptions {
  const unix = options.unix ? `${options.unix}` : undefined;
  const hostname = options.hostname ? `${options.hostname}`.replaceAll("[", "").replaceAll("]", "") : undefined;
  if (unix !== undefined && hostname !== undefined) throw invalidOption("Cannot specify both hostname and unix");
  return {
    unix,
    host: hostname,
    port: unix === undefined ? wholeNumber(options.port ?? defaultPort(), "port", 65535) : 0,
    reusePort: Boolean(options.reusePort ?? clusterRole.isWorker),
    ipv6Only: Boolean(options.ipv6Only),
    idleMillis: 1000 * wholeNumber(options.idleTimeout ?? DEFAULT_IDLE_SECONDS, "idleTimeout", 255),
    maxBodyBytes: wholeNumber(
      options.maxRequestBodySize ?? DEFAULT_BODY_BYTES,
      "maxRequestBodySize",
      Number.POSITIVE_INFINITY,
    ),
    maxHeadBytes: Number(setting("max-http-header-size") ?? DEFAULT_HEAD_BYTES),
    ...securityOf(options),
  };
}

function securityOf(options: ServeOptions): Partial<ServerOptions> {
  // Before there was `tls`, its options stood beside the others.
  const given = options.tls ?? (options.key || options.keyFile ? options : undefined);
  if (!given) return {};
  const all: TlsOptions[] = [given].flat();
  if (!all.every(isObject)) throw invalidOption("Bun.serve expects tls to be an object, or an array of them");
  const { contextFor, hasIdentity } = import.meta.load<typeof import("#core/net/tls/options")>("#core/net/tls/options");
  if (!all.some(hasIdentity)) return {};
  if (all.some(entry => !(entry.key ?? entry.keyFile)))
    throw invalidOption("Bun.serve expects tls to have a key for its certificate");
  return {
    tls: contextFor(...all),
    requestCert: all[0].requestCert,
    rejectUnauthorized: all[0].rejectUnauthorized ?? true,
  };
}
