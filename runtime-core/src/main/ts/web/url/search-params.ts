import { codedError } from "#core/errors/index";
import { defineHidden, defineInterface, INSPECT, isObject, requireArguments, toUsvString } from "../idl";
import { groupPairs, iteratePairs, type Pair, type PairVisitor, visitPairs, withPair } from "../pair-list";
import { host } from "./host";

/** Reads application/x-www-form-urlencoded text. */
export function parsePairs(text: string): Pair<string>[] {
  const fields = host.parseForm(text);
  const pairs: Pair<string>[] = [];
  for (let i = 0; i < fields.length; i += 2) pairs.push([fields[i], fields[i + 1]]);
  return pairs;
}

function parseQuery(query: string): Pair<string>[] {
  return parsePairs(query.startsWith("?") ? query.slice(1) : query);
}

function toPair(entry: unknown): Pair<string> {
  const items = isObject(entry) && Symbol.iterator in entry ? [...(entry as Iterable<unknown>)] : [];
  if (items.length !== 2)
    throw codedError(TypeError, "ERR_INVALID_TUPLE", "Each query pair must be an iterable [name, value] tuple");
  return [toUsvString(items[0]), toUsvString(items[1])];
}

function toPairs(init: unknown): Pair<string>[] {
  if (!isObject(init)) return init === undefined ? [] : parseQuery(`${init}`);
  const iterate = (init as Iterable<unknown>)[Symbol.iterator];
  if (typeof iterate === "function") return Array.from(init as Iterable<unknown>, toPair);
  if (iterate !== undefined && iterate !== null)
    throw codedError(TypeError, "ERR_ARG_NOT_ITERABLE", "Query pairs must be iterable");
  // Two keys can become one when their lone surrogates are replaced.
  return [...new Map(Object.entries(init).map(toPair))];
}

function matcher(args: [name: unknown, value?: unknown]): (pair: Pair<string>) => boolean {
  requireArguments(args, 1);
  const name = toUsvString(args[0]);
  const value = args[1] === undefined ? undefined : toUsvString(args[1]);
  return pair => pair[0] === name && (value === undefined || pair[1] === value);
}

/** Makes the `searchParams` of a URL. */
export let observedParams: (query: string, onChange: () => void) => URLSearchParams;
export let replaceQuery: (params: URLSearchParams, query: string) => void;
export let serialize: (params: URLSearchParams) => string;

export class URLSearchParams {
  #pairs: Pair<string>[];
  #onChange: (() => void) | undefined;
  declare [Symbol.iterator]: () => IterableIterator<Pair<string>>;

  static {
    observedParams = (query, onChange) => {
      const params = new URLSearchParams(query);
      params.#onChange = onChange;
      return params;
    };
    replaceQuery = (params, query) => {
      params.#pairs = parseQuery(query);
    };
    serialize = params => host.serializeForm(params.#pairs.flat());
  }

  constructor(init: unknown = undefined) {
    this.#pairs = toPairs(init);
  }

  #update(pairs: Pair<string>[]): void {
    this.#pairs = pairs;
    this.#onChange?.();
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(...args: [name: unknown, value: unknown]): void {
    requireArguments(args, 2);
    this.#pairs.push([toUsvString(args[0]), toUsvString(args[1])]);
    this.#onChange?.();
  }

  delete(...args: [name: unknown, value?: unknown]): void {
    const matches = matcher(args);
    this.#update(this.#pairs.filter(pair => !matches(pair)));
  }

  get(...args: [name: unknown]): string | null {
    requireArguments(args, 1);
    return this.#pairs.find(matcher([args[0]]))?.[1] ?? null;
  }

  getAll(...args: [name: unknown]): string[] {
    requireArguments(args, 1);
    return this.#pairs.filter(matcher([args[0]])).map(pair => pair[1]);
  }

  has(...args: [name: unknown, value?: unknown]): boolean {
    return this.#pairs.some(matcher(args));
  }

  set(...args: [name: unknown, value: unknown]): void {
    requireArguments(args, 2);
    const [name, value] = args.map(toUsvString);
    this.#update(withPair(this.#pairs, name, value));
  }

  sort(): void {
    this.#update(this.#pairs.sort((a, b) => Number(a[0] > b[0]) - Number(a[0] < b[0])));
  }

  entries(): IterableIterator<Pair<string>> {
    return iteratePairs(
      "URLSearchParams",
      () => this.#pairs,
      (pair): Pair<string> => [pair[0], pair[1]],
    );
  }
  keys(): IterableIterator<string> {
    return iteratePairs(
      "URLSearchParams",
      () => this.#pairs,
      pair => pair[0],
    );
  }
  values(): IterableIterator<string> {
    return iteratePairs(
      "URLSearchParams",
      () => this.#pairs,
      pair => pair[1],
    );
  }
  forEach(visit: PairVisitor<string, this>, receiver: unknown = undefined): void {
    visitPairs(this, () => this.#pairs, visit, receiver);
  }

  toString(): string {
    return serialize(this);
  }
  toJSON(): object {
    return groupPairs(this.#pairs);
  }
  [INSPECT](): object {
    return { name: "URLSearchParams", fields: groupPairs(this.#pairs) };
  }
}

defineInterface(URLSearchParams);
defineHidden(URLSearchParams.prototype, Symbol.iterator, URLSearchParams.prototype.entries);
