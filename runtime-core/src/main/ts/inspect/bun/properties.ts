import { host, type Key, type Properties } from "../host";
import { DIM, GREEN } from "./primitives";
import type { Printer } from "./printer";

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const MOST_PROTOTYPES = 5;

export interface Property {
  key: Key;
  descriptor: PropertyDescriptor;
}

/** Own properties, enumerable or not, and then inherited ones such as methods. */
export function visibleProperties(value: object): Property[] {
  const properties: Property[] = [];
  const seen = new Set<Key>(["constructor", "__proto__", Symbol.toStringTag]);
  let holder: object | null = value;
  for (let level = 0; level < MOST_PROTOTYPES && holder !== null && holder !== Object.prototype; level++) {
    if (holder === Function.prototype || host.kindOf(holder) === "Proxy") break;
    for (const key of Reflect.ownKeys(holder)) {
      if (seen.has(key)) continue;
      seen.add(key);
      const descriptor = describe(holder, key);
      if (key !== "__esModule" || descriptor.enumerable) properties.push({ key, descriptor });
    }
    holder = Object.getPrototypeOf(holder);
  }
  return properties;
}

export function describe(holder: object, key: Key): PropertyDescriptor {
  try {
    return Object.getOwnPropertyDescriptor(holder, key) ?? {};
  } catch {
    // An export of a module that is still loading cannot be read.
    return {};
  }
}

export function printProperty(printer: Printer, { key, descriptor }: Property): void {
  if (typeof key === "symbol") printer.write(`[${String(key)}]`);
  else if (IDENTIFIER.test(key)) printer.write(key);
  else printer.write(JSON.stringify(key), GREEN);
  printer.write(":", DIM);
  printer.write(" ");
  if (descriptor.get) printer.write(descriptor.set ? "[Getter/Setter]" : "[Getter]", DIM);
  else if (descriptor.set) printer.write("[Setter]", DIM);
  else printer.value(descriptor.value);
}

/** Prints braces with one item on each line. */
export function printBlock<Item>(printer: Printer, items: Iterable<Item>, print: (item: Item) => void): void {
  const { compact } = printer.options;
  let count = 0;
  printer.write("{");
  printer.nested(() => {
    for (const item of items) {
      if (count++ > 0) printer.write(",", DIM);
      printer.break();
      print(item);
    }
  });
  if (count > 0 && !compact) printer.write(",", DIM);
  if (count > 0) printer.break();
  printer.write("}");
}

export function className(value: object): string {
  if (Object.getPrototypeOf(value) === null && host.kindOf(value) !== "Module") return "[Object: null prototype]";
  const maker = Object.getPrototypeOf(value)?.constructor;
  const name = typeof maker === "function" && typeof maker.name === "string" ? maker.name : "";
  const tag = (value as Properties)[Symbol.toStringTag];
  if (name !== "" && name !== "Object") return name;
  return typeof tag === "string" && tag !== "Object" ? tag : "";
}
