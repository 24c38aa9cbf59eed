import { illegalConstructor, invalidArgValue, missingArgs } from "#core/errors/index";
import { validateArray, validateFunction, validateObject } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { defineInterface, domException, INTERNAL } from "../idl";
import { type PerformanceEntry, select } from "./entries";
import { methods, subscribers } from "./timeline";

const ENTRY_TYPES: readonly string[] = Object.freeze(["function", "mark", "measure"]);

export class PerformanceObserverEntryList {
  readonly #entries: PerformanceEntry[];

  constructor(key: typeof INTERNAL, entries: PerformanceEntry[]) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#entries = entries;
  }

  getEntries(): PerformanceEntry[] {
    return select(this.#entries);
  }
  getEntriesByType(type: string): PerformanceEntry[] {
    return select(this.#entries, undefined, `${type}`);
  }
  getEntriesByName(name: string, type?: string): PerformanceEntry[] {
    return select(this.#entries, `${name}`, type);
  }
}

export class PerformanceObserver {
  readonly #callback: (list: PerformanceObserverEntryList, observer: PerformanceObserver) => void;
  #types = new Set<unknown>();
  #pending: PerformanceEntry[] = [];
  /** An observer is given either lists of types or single types, and never both. */
  #takesLists: boolean | undefined;

  constructor(callback: unknown) {
    validateFunction(callback, "callback");
    this.#callback = callback;
  }

  static get supportedEntryTypes(): readonly string[] {
    return ENTRY_TYPES;
  }

  readonly #offer = (entry: PerformanceEntry): void => {
    if (this.#types.has(entry.entryType) && this.#pending.push(entry) === 1) loop.immediate(() => this.#report());
  };

  #report(): void {
    if (this.#pending.length > 0) this.#callback(new PerformanceObserverEntryList(INTERNAL, this.takeRecords()), this);
  }

  observe(options: unknown = {}): void {
    validateObject(options, "options");
    const { entryTypes, type, buffered } = options;
    const isList = entryTypes !== undefined;
    if (!isList && type === undefined) throw missingArgs("options.entryTypes", "options.type");
    if (isList && type !== undefined)
      throw invalidArgValue("options.entryTypes", entryTypes, "can not be set with options.type together");
    if (this.#takesLists === !isList)
      throw domException("PerformanceObserver can not change between type and entryTypes", "InvalidModificationError");
    if (isList) validateArray(entryTypes, "options.entryTypes");
    this.#takesLists = isList;
    this.#types = new Set(isList ? (entryTypes as unknown[]) : [...this.#types, type]);
    subscribers.add(this.#offer);
    if (buffered && !isList) methods.getEntriesByType(`${type}`).forEach(this.#offer);
  }

  disconnect(): void {
    subscribers.delete(this.#offer);
    this.#types.clear();
    this.#pending = [];
    this.#takesLists = undefined;
  }

  takeRecords(): PerformanceEntry[] {
    return this.#pending.splice(0);
  }
}

defineInterface(PerformanceObserver, []);
defineInterface(PerformanceObserverEntryList, []);
