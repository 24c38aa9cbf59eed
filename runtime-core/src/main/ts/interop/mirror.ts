// The JavaScript shape of Java's classes and objects. The package dev.bunj.core.interop fills in their members.
import { codedError } from "#core/errors/index";

type Callable = (...args: unknown[]) => unknown;

interface JavaIterator {
  hasNext(): boolean;
  next(): unknown;
}

interface JavaObject extends JavaIterator {
  iterator(): JavaIterator;
  entrySet(): Iterable<{ getKey(): unknown; getValue(): unknown }>;
  close(): void;
}

function* drain(iterator: JavaIterator): Generator<unknown> {
  while (iterator.hasNext()) yield iterator.next();
}

function* entries(map: JavaObject): Generator<[unknown, unknown]> {
  for (const entry of map.entrySet()) yield [entry.getKey(), entry.getValue()];
}

const ITERATES = {
  [Symbol.iterator](this: JavaObject) {
    return drain(this.iterator());
  },
};

/** What JavaScript's syntax gets from each of Java's interfaces. */
const TRAITS: Record<string, object> = {
  Iterable: ITERATES,
  BaseStream: ITERATES,
  Collection: {
    toJSON(this: JavaObject) {
      return [...drain(this.iterator())];
    },
  },
  Iterator: {
    [Symbol.iterator](this: JavaObject) {
      return drain(this);
    },
  },
  Map: {
    [Symbol.iterator](this: JavaObject) {
      return entries(this);
    },
    toJSON(this: JavaObject) {
      return Object.fromEntries(entries(this) as Iterable<[string, unknown]>);
    },
  },
  AutoCloseable: {
    [Symbol.dispose](this: JavaObject) {
      this.close();
    },
  },
};

const EVERY_OBJECT = {
  toJSON(this: object) {
    return this.toString();
  },
  [Symbol.for("nodejs.util.inspect.custom")](this: object) {
    // A prototype stands for no Java object, so it has no text.
    return Object.hasOwn(this, "constructor") ? "[Java prototype]" : `[${this.constructor.name}: ${this}]`;
  },
};

function addHidden(target: object, members: object): void {
  for (const key of Reflect.ownKeys(members))
    Object.defineProperty(target, key, { value: Reflect.get(members, key), writable: true, configurable: true });
}

export function createClass(name: string, construct: Callable, isInstance: Callable, traits: string[]): object {
  function JavaClass(...args: unknown[]): unknown {
    if (new.target === JavaClass) return construct(...args);
    const reason = new.target === undefined ? "must be called with new" : "cannot be extended in JavaScript";
    throw codedError(TypeError, "ERR_ILLEGAL_CONSTRUCTOR", `The Java class ${name} ${reason}`);
  }
  addHidden(JavaClass, { name, [Symbol.hasInstance]: isInstance });
  for (const members of [EVERY_OBJECT, ...traits.map(trait => TRAITS[trait])]) addHidden(JavaClass.prototype, members);
  return JavaClass;
}

export function createInstance(type: { prototype: object }): object {
  return Object.create(type.prototype);
}

export function defineField(holder: object, name: string, enumerable: boolean, get: Callable, set?: Callable): void {
  Object.defineProperty(holder, name, { get, set, enumerable, configurable: true });
}

export function createError(javaClass: string, message: string): Error {
  const error = Object.assign(new Error(message), { code: "ERR_JAVA_EXCEPTION", javaClass });
  addHidden(error, { name: javaClass.replace(/.*[.$]/, "") });
  return error;
}

export function describeThrown(thrown: unknown): { name: string; message: string; code?: unknown; stack: string } {
  try {
    const { name = "Error", message = thrown, code, stack } = Object(thrown);
    const facts = { name: String(name), message: String(message), code };
    return { ...facts, stack: typeof stack === "string" ? stack : `${facts.name}: ${facts.message}` };
  } catch {
    return { name: "Error", message: "A value that cannot be shown was thrown", stack: "Error" };
  }
}

export function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || (prototype === null && !(Symbol.toStringTag in value));
}

export const createDate = (millis: number): Date => new Date(millis);
export const listOf = (values: Iterable<unknown>): unknown[] => [...values];
export const entriesOf = Object.entries;
