import { defineHidden, defineInterface, INSPECT, isObject } from "#core/web/idl";
import { Cookie, type CookieInit, decodeValue } from "./cookie";

/** The cookies of a request, and the changes to them that its response must announce. */
export class CookieMap {
  readonly #values = new Map<string, string>();
  readonly #changes = new Map<string, Cookie>();

  constructor(init: string | [string, string][] | Record<string, string> = "") {
    if (isObject(init)) {
      for (const [name, value] of Array.isArray(init) ? init : Object.entries(init))
        this.#values.set(`${name}`, `${value}`);
      return;
    }
    for (const pair of `${init ?? ""}`.split(";")) {
      const equals = pair.indexOf("=");
      const name = pair.slice(0, Math.max(equals, 0)).trim();
      // Browsers send the most specific cookie of a name first.
      if (name !== "" && !this.#values.has(name)) this.#values.set(name, decodeValue(pair.slice(equals + 1).trim()));
    }
  }

  get(name: string): string | null {
    return this.#values.get(name) ?? null;
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  get size(): number {
    return this.#values.size;
  }

  set(first: string | CookieInit | Cookie, value = "", options?: CookieInit): void {
    const cookie = first instanceof Cookie ? first : new Cookie(first, value, options);
    this.#changes.set(cookie.name, cookie);
    if (cookie.value === "") this.#values.delete(cookie.name);
    else this.#values.set(cookie.name, cookie.value);
  }

  delete(first: string | CookieInit, options?: CookieInit): void {
    const { name, domain, path } = isObject(first) ? first : { ...options, name: first };
    // Browsers ignore a cookie with one of these prefixes unless it is Secure.
    this.set({ name, domain, path, expires: 0, secure: /^__(Secure|Host)-/i.test(`${name}`) });
  }

  toSetCookieHeaders(): string[] {
    return [...this.#changes.values()].map(String);
  }

  entries(): IterableIterator<[string, string]> {
    return this.#values.entries();
  }

  keys(): IterableIterator<string> {
    return this.#values.keys();
  }

  values(): IterableIterator<string> {
    return this.#values.values();
  }

  [Symbol.iterator](): IterableIterator<[string, string]> {
    return this.entries();
  }

  forEach(callback: (value: string, name: string, map: CookieMap) => void): void {
    for (const [name, value] of this.#values) callback(value, name, this);
  }

  toJSON(): Record<string, string> {
    return Object.fromEntries(this.#values);
  }
}

defineInterface(CookieMap);
defineHidden(CookieMap.prototype, INSPECT, function (this: CookieMap) {
  return { name: "CookieMap", fields: this.toJSON() };
});
