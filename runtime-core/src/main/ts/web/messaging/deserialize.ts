// The second half of structured cloning.
import { defineHidden } from "../idl";
import type { Description, Message } from "./serialize";

const ERRORS = new Map(
  [EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError].map(type => [type.name, type]),
);

function revive([facade, ...values]: unknown[]): unknown {
  return import.meta.load<{ revive(...values: unknown[]): unknown }>(facade as string).revive(...values);
}

function toBuffer(bytes: ArrayBuffer, maxByteLength: number | undefined): ArrayBuffer {
  if (maxByteLength === undefined) return bytes;
  const resizable = new ArrayBuffer(bytes.byteLength, { maxByteLength });
  new Uint8Array(resizable).set(new Uint8Array(bytes));
  return resizable;
}

class Deserializer {
  /** In the order in which the serializer met them. */
  readonly #objects: unknown[] = [];

  read(item: unknown): unknown {
    if (!Array.isArray(item)) return item;
    if (item[0] === "Seen") return this.#objects[item[1]];
    const id = this.#objects.push(undefined) - 1;
    const object = this.#create(item as Description);
    this.#objects[id] = object;
    this.#fill(object as never, item as Description);
    return object;
  }

  #create(description: Description): unknown {
    const [kind, first, second] = description as [string, never, never];
    switch (kind) {
      case "Object":
        return {};
      case "List":
        return [];
      case "Array":
        return new Array(first);
      case "Map":
        return new Map();
      case "Set":
        return new Set();
      case "Date":
        return new Date(first);
      case "RegExp":
        return new RegExp(first, second);
      case "Box":
        return Object(first);
      case "Error":
        return new (ERRORS.get(first) ?? Error)(second);
      case "ArrayBuffer":
        return toBuffer(first, second);
      case "SharedArrayBuffer":
        return first;
      case "View":
        return Reflect.construct(Reflect.get(globalThis, first), [this.read(second), ...description.slice(3)]);
      case "Transferred":
        return revive(description.slice(1));
      default:
        return revive(description.slice(1).map(value => this.read(value)));
    }
  }

  /** Apart from creating, because contents may refer back to their container. */
  #fill(
    object: Record<string, unknown> & unknown[] & Map<unknown, unknown> & Set<unknown>,
    description: Description,
  ): void {
    const { 0: kind, length } = description;
    if (kind === "Object" || kind === "Array") {
      for (let i = kind === "Object" ? 1 : 2; i < length; i += 2) {
        const key = description[i] as string;
        const value = this.read(description[i + 1]);
        // Assigning would run an inherited setter, such as that of `__proto__`.
        if (key in object)
          Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
        else object[key] = value;
      }
    } else if (kind === "List") for (let i = 1; i < length; i++) object.push(this.read(description[i]));
    else if (kind === "Set") for (let i = 1; i < length; i++) object.add(this.read(description[i]));
    else if (kind === "Map")
      for (let i = 1; i < length; i += 2) object.set(this.read(description[i]), this.read(description[i + 1]));
    else if (kind === "Error") {
      object.stack = description[3];
      if (length > 4) defineHidden(object, "cause", this.read(description[4]));
    }
  }
}

export function deserialize([root, descriptions]: Message): { value: unknown; transferred: unknown[] } {
  const reader = new Deserializer();
  const transferred = descriptions.map(description => reader.read(description));
  return { value: reader.read(root), transferred };
}
