// The ordered names and values behind URLSearchParams and FormData.
import { invalidArgType } from "#core/errors/index";

export type Pair<Value> = [name: string, value: Value];

/** Gives the first pair of a name the value, and drops the others. */
export function withPair<Value>(pairs: Pair<Value>[], name: string, value: Value): Pair<Value>[] {
  const first = pairs.findIndex(pair => pair[0] === name);
  if (first < 0) {
    pairs.push([name, value]);
    return pairs;
  }
  pairs[first] = [name, value];
  return pairs.filter((pair, index) => index === first || pair[0] !== name);
}

/** An iterator that sees the changes made to the list while it runs. */
class PairIterator<Value, Item> extends Iterator<Item> {
  readonly #pairs: () => Pair<Value>[];
  readonly #pick: (pair: Pair<Value>) => Item;
  readonly #owner: string;
  #index = 0;

  constructor(owner: string, pairs: () => Pair<Value>[], pick: (pair: Pair<Value>) => Item) {
    super();
    this.#owner = owner;
    this.#pairs = pairs;
    this.#pick = pick;
  }

  next(): IteratorResult<Item, undefined> {
    const pair = this.#pairs()[this.#index];
    if (pair === undefined) return { value: undefined, done: true };
    this.#index++;
    return { value: this.#pick(pair), done: false };
  }

  override get [Symbol.toStringTag](): string {
    return `${this.#owner} Iterator`;
  }
}

export function iteratePairs<Value, Item>(
  owner: string,
  pairs: () => Pair<Value>[],
  pick: (pair: Pair<Value>) => Item,
): IterableIterator<Item> {
  return new PairIterator(owner, pairs, pick);
}

export type PairVisitor<Value, Owner> = (value: Value, name: string, owner: Owner) => void;

export function visitPairs<Value, Owner>(
  owner: Owner,
  pairs: () => Pair<Value>[],
  visit: PairVisitor<Value, Owner>,
  receiver: unknown,
): void {
  if (typeof visit !== "function") throw invalidArgType("callback", "Function", visit);
  for (let i = 0; i < pairs().length; i++) visit.call(receiver, pairs()[i][1], pairs()[i][0], owner);
}

/** What Bun's `toJSON` gives: a repeated name has an array of its values. */
export function groupPairs<Value>(pairs: Pair<Value>[]): Record<string, Value | Value[]> {
  const groups = [...Map.groupBy(pairs, pair => pair[0])];
  return Object.fromEntries(
    groups.map(([name, same]) => [name, same.length === 1 ? same[0][1] : same.map(pair => pair[1])]),
  );
}
