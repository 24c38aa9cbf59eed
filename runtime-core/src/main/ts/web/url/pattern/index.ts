import { defineInterface, isObject, toDictionary, toUsvString } from "../../idl";
import { URL } from "../url";
import {
  canonical,
  compileProtocol,
  DEFAULT_PORTS,
  matchesSpecialScheme,
  PART_NAMES,
  type PartName,
  type PatternInit,
  partsOf,
} from "./canonical";
import { Component, escapePattern } from "./component";
import { splitPattern } from "./split";
import { patternError } from "./tokens";

type Input = string | PatternInit;

interface PatternOptions {
  ignoreCase?: boolean;
}

function toInput(value: unknown): Input {
  if (!isObject(value)) return value === undefined || value === null ? {} : toUsvString(value);
  const members = [...PART_NAMES, "baseURL"].map(name => [name, Reflect.get(value, name)]);
  return Object.fromEntries(
    members.filter(([, text]) => text !== undefined).map(([name, text]) => [name, toUsvString(text)]),
  );
}

function checkNoBase(base: unknown): void {
  if (base !== undefined) throw new TypeError("A base URL goes with a string; in an object, use baseURL");
}

/** Strips punctuation, and takes from the base URL every part before the first that is given. */
function withBase({ baseURL, ...given }: PatternInit, isPattern: boolean): PatternInit {
  const parts: PatternInit = {
    ...given,
    protocol: given.protocol?.replace(/:$/, ""),
    search: given.search?.replace(/^\?/, ""),
    hash: given.hash?.replace(/^#/, ""),
  };
  if (baseURL === undefined) return parts;
  const base = partsOf(new URL(baseURL));
  const literal = (text: string) => (isPattern ? escapePattern(text) : text);
  const orders: PartName[][] = [
    ["protocol", "hostname", "port", "pathname", "search", "hash"],
    isPattern ? [] : ["protocol", "hostname", "port", "username", "password"],
  ];
  for (const order of orders) {
    for (const name of order) {
      if (given[name] !== undefined) break;
      parts[name] = literal(base[name]);
    }
  }
  if (
    given.pathname !== undefined &&
    base.pathname.startsWith("/") &&
    !(isPattern ? /^[\\{]?\// : /^\//).test(given.pathname)
  ) {
    parts.pathname = literal(base.pathname.slice(0, base.pathname.lastIndexOf("/") + 1)) + given.pathname;
  }
  return parts;
}

/** Throws if the input is no URL. */
function partsToMatch(input: Input, base: string | undefined): Record<PartName, string> {
  if (typeof input === "string") return partsOf(new URL(input, base));
  const given = withBase(input, false);
  const parts = {} as Record<PartName, string>;
  for (const name of PART_NAMES) {
    const isOpaque = name === "pathname" && parts.protocol !== "" && !DEFAULT_PORTS.has(parts.protocol);
    parts[name] = given[name] ? canonical[isOpaque ? "opaquePath" : name](given[name]) : "";
  }
  if (parts.port === DEFAULT_PORTS.get(parts.protocol)) parts.port = "";
  return parts;
}

function compile(init: PatternInit, ignoreCase: boolean): Record<PartName, Component> {
  const { protocol: scheme = "*", hostname = "*", port = "*", pathname = "*", ...rest } = init;
  const protocol = compileProtocol(scheme);
  const plain = { delimiter: "", prefix: "" };
  const pathSyntax = matchesSpecialScheme(protocol)
    ? { delimiter: "/", prefix: "/", canonical: canonical.pathname }
    : { ...plain, canonical: canonical.opaquePath };
  return {
    protocol,
    username: new Component(rest.username ?? "*", { ...plain, canonical: canonical.username }),
    password: new Component(rest.password ?? "*", { ...plain, canonical: canonical.password }),
    hostname: new Component(hostname, {
      delimiter: ".",
      prefix: "",
      canonical: /^(\[.|[{\\]\[)/.test(hostname) ? canonical.ipv6 : canonical.hostname,
    }),
    port: new Component(port === DEFAULT_PORTS.get(scheme) ? "" : port, { ...plain, canonical: canonical.port }),
    pathname: new Component(pathname, { ...pathSyntax, ignoreCase }),
    search: new Component(rest.search ?? "*", { ...plain, ignoreCase, canonical: canonical.search }),
    hash: new Component(rest.hash ?? "*", { ...plain, ignoreCase, canonical: canonical.hash }),
  };
}

export class URLPattern {
  readonly #components: Record<PartName, Component>;

  constructor(...args: [input?: unknown, baseOrOptions?: unknown, options?: PatternOptions]) {
    const hasBase = args.length > 2 || (args[1] !== undefined && args[1] !== null && !isObject(args[1]));
    const baseURL = hasBase ? toUsvString(args[1]) : undefined;
    const { ignoreCase } = toDictionary((hasBase ? args[2] : args[1]) as PatternOptions, "options");
    let init = toInput(args[0]);
    if (typeof init === "string") {
      init = { ...splitPattern(init), baseURL };
      if (!hasBase && init.protocol === undefined)
        throw patternError(`${args[0]}`, "a relative pattern needs a base URL");
    } else checkNoBase(baseURL);
    this.#components = compile(withBase(init, true), Boolean(ignoreCase));
  }

  get protocol(): string {
    return this.#components.protocol.text;
  }
  get username(): string {
    return this.#components.username.text;
  }
  get password(): string {
    return this.#components.password.text;
  }
  get hostname(): string {
    return this.#components.hostname.text;
  }
  get port(): string {
    return this.#components.port.text;
  }
  get pathname(): string {
    return this.#components.pathname.text;
  }
  get search(): string {
    return this.#components.search.text;
  }
  get hash(): string {
    return this.#components.hash.text;
  }
  get hasRegExpGroups(): boolean {
    return PART_NAMES.some(name => this.#components[name].hasRegExpGroups);
  }

  test(input: unknown = undefined, base: unknown = undefined): boolean {
    return this.exec(input, base) !== null;
  }

  exec(given: unknown = undefined, givenBase: unknown = undefined): object | null {
    const input = toInput(given);
    const base = givenBase === undefined ? undefined : toUsvString(givenBase);
    if (typeof input !== "string") checkNoBase(base);
    let parts: Record<PartName, string>;
    try {
      parts = partsToMatch(input, base);
    } catch {
      return null;
    }
    const result: Record<string, unknown> = { inputs: base === undefined ? [input] : [input, base] };
    for (const name of PART_NAMES) {
      result[name] = this.#components[name].match(parts[name]);
      if (result[name] === undefined) return null;
    }
    return result;
  }
}

defineInterface(URLPattern, [...PART_NAMES, "hasRegExpGroups"]);
