// Addresses from the system's resolver.
import { setting } from "#core/builtin/index";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import {
  validateBoolean,
  validateFunction,
  validateNumber,
  validateOneOf,
  validateString,
} from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { HINTS } from "./constants";
import { notFound } from "./errors";
import { host } from "./host";

export interface Address {
  address: string;
  family: number;
}

interface Request {
  name: string;
  family: number;
  hints: number;
  all: boolean;
  order: string;
}

const ORDERS = ["verbatim", "ipv4first", "ipv6first"];

let defaultOrder = `${setting("dns-result-order") ?? "verbatim"}`;

export const getDefaultResultOrder = () => defaultOrder;

export function setDefaultResultOrder(order: unknown): void {
  validateOneOf(order, "dnsOrder", ORDERS);
  defaultOrder = order;
}

function readRequest(name: unknown, options: unknown): Request {
  if (name) validateString(name, "hostname");
  if (typeof name === "string" && name.includes("\0"))
    throw invalidArgValue("hostname", name, "must be a string without null bytes");
  if (typeof options === "number") validateOneOf(options, "family", [0, 4, 6]);
  else if (options !== undefined && typeof options !== "object")
    throw invalidArgType("options", ["integer", "object"], options);
  const given = (typeof options === "number" ? { family: options } : (options ?? {})) as Record<string, unknown>;
  const hints = given.hints ?? 0;
  validateNumber(hints, "options.hints");
  if (hints & ~(HINTS.ADDRCONFIG | HINTS.ALL | HINTS.V4MAPPED)) throw invalidArgValue("hints", hints);
  const family = given.family === "IPv4" ? 4 : given.family === "IPv6" ? 6 : (given.family ?? 0);
  validateOneOf(family, "options.family", [0, 4, 6]);
  const all = given.all ?? false;
  validateBoolean(all, "options.all");
  if (given.verbatim != null) validateBoolean(given.verbatim, "options.verbatim");
  const order = given.order ?? (given.verbatim == null ? defaultOrder : given.verbatim ? "verbatim" : "ipv4first");
  validateOneOf(order, "options.order", ORDERS);
  return { name: name as string, family, hints, all, order };
}

function select(texts: string[], { family, hints, order }: Request): Address[] {
  const found = texts.map(address => ({ address, family: address.includes(":") ? 6 : 4 }));
  const v4 = found.filter(entry => entry.family === 4);
  const v6 = found.filter(entry => entry.family === 6);
  if (family === 4) return v4;
  if (family === 0) return order === "verbatim" ? found : order === "ipv4first" ? [...v4, ...v6] : [...v6, ...v4];
  const wantsMapped = hints & HINTS.V4MAPPED && (v6.length === 0 || hints & HINTS.ALL);
  return wantsMapped ? [...v6, ...v4.map(({ address }) => ({ address: `::ffff:${address}`, family }))] : v6;
}

function find(request: Request, done: (error: Error | null, addresses: Address[]) => void): void {
  const { name } = request;
  if (!name) throw invalidArgValue("hostname", name, "must be a non-empty string");
  const family = host.familyOf(name);
  if (family !== 0) {
    nextTick(done, null, [{ address: name, family }]);
    return;
  }
  host.lookup(name, (error, texts) => {
    const addresses = error ? [] : select(texts, request);
    if (error || addresses.length > 0) return done(error, addresses);
    done(notFound("getaddrinfo", name), []);
  });
}

export function lookup(name: unknown, options: unknown, last?: unknown): object {
  const callback = typeof options === "function" ? options : last;
  if (name) validateString(name, "hostname");
  validateFunction(callback, "callback");
  const request = readRequest(name, callback === options ? undefined : options);
  find(request, (error, addresses) => {
    if (error) callback(error);
    else if (request.all) callback(null, addresses);
    else callback(null, addresses[0].address, addresses[0].family);
  });
  return {};
}

export function promisedLookup(name: unknown, options?: unknown): Promise<Address | Address[]> {
  const request = readRequest(name, options);
  return new Promise((resolve, reject) =>
    find(request, (error, addresses) => (error ? reject(error) : resolve(request.all ? addresses : addresses[0]))),
  );
}

Object.defineProperty(lookup, Symbol.for("bunj.promisify.names"), { value: ["address", "family"] });
