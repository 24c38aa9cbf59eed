// The `routes` of Bun.serve. At each segment an exact name beats a parameter, which beats a wildcard.

import type { CookieMap } from "#bun/cookies/cookie-map";
import { notImplemented } from "#core/errors/index";
import { host as client } from "#core/net/client/host";
import { decodeText } from "#core/web/bytes";
import { blobs } from "#core/web/fetch/content";
import { describe, Request, type RequestSource } from "#core/web/fetch/request";
import { isResponse, Response } from "#core/web/fetch/response";
import { defineInterface, INTERNAL, isObject } from "#core/web/idl";
import { host } from "./host";
import type { Incoming } from "./incoming";
import { type Handler, invalidOption } from "./options";
import type { Server } from "./server";
import { fixedResponder } from "./static-routes";

type Params = Record<string, string>;
type Responder = (incoming: Incoming, params: Params, server: Server) => unknown;

interface Route {
  names: string[];
  /** By method, and under "" for any. Null passes the request on to `fetch`. */
  responders: Map<string, Responder | null>;
}

class Segment {
  readonly exact = new Map<string, Segment>();
  parameter: Segment | undefined;
  readonly routes: Route[] = [];
  readonly wildcards: Route[] = [];
}

class BunRequest extends Request {
  readonly #params: Params;
  readonly #incoming: Incoming;

  constructor(source: RequestSource, incoming: Incoming, params: Params) {
    super(INTERNAL, source);
    this.#incoming = incoming;
    this.#params = params;
  }

  get params(): Params {
    return this.#params;
  }

  get cookies(): CookieMap {
    const { CookieMap } = import.meta.load<typeof import("#bun/cookies/cookie-map")>("#bun/cookies/cookie-map");
    this.#incoming.cookies ??= new CookieMap(this.headers.get("cookie") ?? "");
    return this.#incoming.cookies;
  }

  override clone(): BunRequest {
    return new BunRequest(describe(this, undefined), this.#incoming, { ...this.#params });
  }
}

defineInterface(BunRequest, ["method", "url", "params", "headers"]);
Reflect.deleteProperty(BunRequest.prototype, Symbol.toStringTag);

/** Undefined for a value that is no handler, Response or file. */
function responderFor(value: unknown): Responder | null | undefined {
  if (value === false) return null;
  if (typeof value === "function") {
    return (incoming, params, server) =>
      (value as Handler).call(server, new BunRequest(incoming, incoming, params), server);
  }
  if (isResponse(value)) return fixedResponder(value);
  return isObject(value) && blobs().isBlob(value) ? fixedResponder(new Response(value)) : undefined;
}

function respondersOf(pattern: string, value: unknown): Route["responders"] {
  const forAny = responderFor(value);
  if (forAny !== undefined) return new Map([["", forAny]]);
  if (isObject(value) && "dir" in value) throw notImplemented("A folder as a route");
  const byMethod = Object.entries(isObject(value) ? value : {}).filter(([, handler]) => handler !== undefined);
  const responders = new Map(byMethod.map(([method, handler]) => [method, responderFor(handler)]));
  if (!isObject(value) || [...responders.values()].includes(undefined)) {
    throw invalidOption(`The route ${pattern} must be a function, a Response, a file, or an object of those by method`);
  }
  if (responders.has("GET") && !responders.has("HEAD")) responders.set("HEAD", responders.get("GET"));
  return responders as Route["responders"];
}

export class Router {
  readonly #root = new Segment();

  constructor(routes: Record<string, unknown>) {
    if (!isObject(routes)) throw invalidOption("Bun.serve expects routes to be an object");
    for (const [pattern, value] of Object.entries(routes)) {
      if (!pattern.startsWith("/")) throw invalidOption(`Invalid route "${pattern}". Path must start with '/'`);
      if (value !== undefined) this.#add(pattern, respondersOf(pattern, value));
    }
  }

  #add(pattern: string, responders: Route["responders"]): void {
    const route: Route = { names: [], responders };
    let at = this.#root;
    for (const part of pattern.slice(1).split("/")) {
      if (part.startsWith("*")) {
        at.wildcards.push(route);
        return;
      }
      if (part.startsWith(":")) {
        if (route.names.includes(part.slice(1)))
          throw invalidOption(`The route ${pattern} uses the parameter ${part} twice`);
        route.names.push(part.slice(1));
        at.parameter ??= new Segment();
        at = at.parameter;
      } else {
        const name = part.replace(/[^!-~]+/gu, encodeURIComponent);
        const next = at.exact.get(name) ?? new Segment();
        at.exact.set(name, next);
        at = next;
      }
    }
    at.routes.push(route);
  }

  /** What answers a request, or undefined if no route does. */
  match(incoming: Incoming): ((server: Server) => unknown) | undefined {
    const values: string[] = [];
    const route = find(this.#root, host.path(incoming.exchange).split("/"), 1, incoming.method, values);
    const responder = route?.responders.get(incoming.method) ?? route?.responders.get("");
    if (!route || !responder) return undefined;
    const params: Params = Object.create(null);
    route.names.forEach((name, index) => {
      params[name] = values[index].includes("%") ? decodeText(client.percentDecode(values[index])) : values[index];
    });
    return server => responder(incoming, params, server);
  }
}

function find(at: Segment, parts: string[], index: number, method: string, values: string[]): Route | undefined {
  const serves = ({ responders }: Route) => responders.has(method) || responders.has("");
  if (index === parts.length) return at.routes.find(serves);
  const exact = at.exact.get(parts[index]);
  const byName = exact && find(exact, parts, index + 1, method, values);
  if (byName) return byName;
  if (at.parameter && parts[index] !== "") {
    values.push(parts[index]);
    const byParameter = find(at.parameter, parts, index + 1, method, values);
    if (byParameter) return byParameter;
    values.pop();
  }
  return at.wildcards.find(serves);
}
