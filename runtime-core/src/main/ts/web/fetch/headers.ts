import { host, type ReceivedHeaders } from "#core/net/http/host";
import { defineHidden, defineInterface, INSPECT, isObject, requireArguments } from "../idl";

export type HeadersInit = Headers | Iterable<Iterable<unknown>> | Record<string, unknown>;

/** A header, with its name as it was first spelled, which is how it is sent. Only Set-Cookie has several values. */
interface Field {
  readonly spelling: string;
  readonly values: readonly string[];
}

const SET_COOKIE = "set-cookie";

export let isHeaders: (value: unknown) => value is Headers;
/** Headers that are parsed only as far as they are read. */
export let receivedHeaders: (received: ReceivedHeaders) => Headers;
/** The names and values, each ended by a line feed, as the host takes them. */
export let headerText: (headers: Headers) => string;

export class Headers {
  /** By name in lower case. Undefined while `#received` stands in for it. */
  #fields: Map<string, Field> | undefined;
  #received: ReceivedHeaders | undefined;
  #sorted: [string, string][] | undefined;

  static {
    isHeaders = value => isObject(value) && #fields in value;
    receivedHeaders = received => {
      const headers = new Headers();
      headers.#received = received;
      return headers;
    };
    headerText = headers => {
      let text = "";
      for (const { spelling, values } of headers.#all().values()) {
        for (const value of values) text += `${spelling}\n${value}\n`;
      }
      return text;
    };
  }

  constructor(init: HeadersInit | undefined = undefined) {
    if (init === undefined) return;
    if (!isObject(init)) throw new TypeError("Headers must be made from an object, or a sequence of pairs");
    if (#fields in init && init[Symbol.iterator] === Headers.prototype.entries) {
      this.#received = init.#received;
      this.#fields = init.#fields && new Map(init.#fields);
    } else if (Symbol.iterator in init) {
      for (const pair of init as Iterable<Iterable<unknown>>) {
        const parts = isObject(pair) ? [...pair] : [];
        if (parts.length !== 2) throw new TypeError("Header sub-sequence must contain exactly two items");
        this.#append(`${parts[0]}`, `${parts[1]}`);
      }
    } else {
      for (const name of Object.keys(init)) this.#append(name, `${init[name]}`);
    }
  }

  #all(): Map<string, Field> {
    if (this.#fields === undefined) {
      this.#fields = new Map();
      const flat = this.#received === undefined ? [] : host.receivedList(this.#received);
      this.#received = undefined;
      for (let i = 0; i < flat.length; i += 3) this.#add(flat[i], flat[i + 1], flat[i + 2]);
    }
    return this.#fields;
  }

  #append(name: string, value: string): void {
    this.#add(host.headerName(name), name, host.headerValue(name, value));
  }

  #add(key: string, spelling: string, value: string): void {
    const fields = this.#all();
    const known = fields.get(key);
    this.#sorted = undefined;
    if (known === undefined) fields.set(key, { spelling, values: [value] });
    else if (key === SET_COOKIE) fields.set(key, { ...known, values: [...known.values, value] });
    else fields.set(key, { ...known, values: [known.values[0] + (key === "cookie" ? "; " : ", ") + value] });
  }

  #find(name: unknown): string | null {
    if (this.#received !== undefined) return host.receivedValue(this.#received, `${name}`) ?? null;
    const key = host.headerName(`${name}`);
    const values = this.#fields?.get(key)?.values;
    return values === undefined ? null : values.length === 1 ? values[0] : values.join(", ");
  }

  append(...args: [name: unknown, value: unknown]): void {
    requireArguments(args, 2);
    this.#append(`${args[0]}`, `${args[1]}`);
  }

  set(...args: [name: unknown, value: unknown]): void {
    requireArguments(args, 2);
    const spelling = `${args[0]}`;
    this.#all().set(host.headerName(spelling), { spelling, values: [host.headerValue(spelling, `${args[1]}`)] });
    this.#sorted = undefined;
  }

  delete(...args: [name: unknown]): void {
    requireArguments(args, 1);
    this.#all().delete(host.headerName(`${args[0]}`));
    this.#sorted = undefined;
  }

  get(...args: [name: unknown]): string | null {
    requireArguments(args, 1);
    return this.#find(args[0]);
  }

  has(...args: [name: unknown]): boolean {
    requireArguments(args, 1);
    return this.#find(args[0]) !== null;
  }

  getSetCookie(): string[] {
    return [...(this.#all().get(SET_COOKIE)?.values ?? [])];
  }

  getAll(name: unknown): string[] {
    if (host.headerName(`${name}`) !== SET_COOKIE) throw new TypeError('Only "set-cookie" is supported.');
    return this.getSetCookie();
  }

  get count(): number {
    return this.#entries().length;
  }

  #entries(): [string, string][] {
    this.#sorted ??= [...this.#all()]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .flatMap(([key, { values }]) => values.map((value): [string, string] => [key, value]));
    return this.#sorted;
  }

  /** As the standard asks, it sees changes that are made while it runs. */
  *#iterate<Item>(pick: (name: string, value: string) => Item): IterableIterator<Item> {
    for (let index = 0; index < this.#entries().length; index++) yield pick(...this.#entries()[index]);
  }

  entries(): IterableIterator<[string, string]> {
    return this.#iterate((name, value) => [name, value]);
  }

  keys(): IterableIterator<string> {
    return this.#iterate(name => name);
  }

  values(): IterableIterator<string> {
    return this.#iterate((_, value) => value);
  }

  declare [Symbol.iterator]: () => IterableIterator<[string, string]>;

  forEach(callback: (value: string, name: string, headers: Headers) => void, receiver: unknown = undefined): void {
    if (typeof callback !== "function") throw new TypeError("The callback must be a function");
    for (let index = 0; index < this.#entries().length; index++) {
      const [name, value] = this.#entries()[index];
      callback.call(receiver, value, name, this);
    }
  }

  toJSON(): Record<string, string | string[]> {
    return Object.fromEntries(
      [...this.#all()].map(([key, { values }]) => [key, key === SET_COOKIE ? [...values] : values[0]]),
    );
  }
}

defineInterface(Headers);
defineHidden(Headers.prototype, Symbol.iterator, Headers.prototype.entries);
defineHidden(Headers.prototype, INSPECT, function (this: Headers) {
  return { name: "Headers", fields: this.toJSON() };
});
