// The first half of structured cloning: from a graph of objects to nested arrays that can cross threads.
import { host as engine, type Properties } from "#core/inspect/host";
import { domException, isObject, SERIALIZE, type Serialized } from "../idl";

/** An object's kind and contents. A primitive stands for itself. */
export type Description = [kind: string, ...contents: unknown[]];

export type Message = [value: unknown, transferred: Description[]];

/** How a built-in moves to another owner. `detach` returns a facade with a `revive`, and what to pass to it. */
export const TRANSFER: unique symbol = Symbol("transfer");

export interface Transferable {
  [TRANSFER](): { problem: string | undefined; detach(): Serialized };
}

/** Lets a subclass of a typed array keep its class. */
type ViewDescriber = (view: object) => Serialized | undefined;

export const untransferable = new WeakSet<object>();
export const uncloneable = new WeakSet<object>();

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);
const BOXES = { Number, String, Boolean, BigInt };

export const cloneError = (message: string): Error => domException(message, "DataCloneError");

class Serializer {
  readonly #ids: Map<unknown, number>;
  readonly #describeView: ViewDescriber | undefined;

  constructor(transferred: readonly unknown[], describeView: ViewDescriber | undefined) {
    this.#describeView = describeView;
    this.#ids = new Map(transferred.map((item, id) => [item, id]));
  }

  write(value: unknown): unknown {
    if (typeof value === "symbol") throw cloneError(`${String(value)} could not be cloned.`);
    if (!isObject(value)) return value;
    const id = this.#ids.get(value);
    if (id !== undefined) return ["Seen", id];
    this.#ids.set(value, this.#ids.size);
    return this.#describe(value);
  }

  #writeAll(kind: string, values: Iterable<unknown>): Description {
    const description: Description = [kind];
    for (const value of values) description.push(this.write(value));
    return description;
  }

  #withProperties(description: Description, value: object): Description {
    for (const key of Object.keys(value)) {
      // A getter may have deleted a later property.
      if (Object.hasOwn(value, key)) description.push(key, this.write((value as Properties)[key]));
    }
    return description;
  }

  #describe(value: object): Description {
    const kind = engine.kindOf(value);
    if (kind === "Object" || kind === "Error") {
      const own = (value as { [SERIALIZE]?: (() => Serialized) | null })[SERIALIZE];
      if (TRANSFER in value)
        throw cloneError("Object that needs transfer was found in message but not listed in transferList");
      if (own === null || uncloneable.has(value)) throw cloneError("Cannot clone object of unsupported type.");
      if (own) return this.#writeAll("Builtin", own.call(value));
    }
    switch (kind) {
      case "Object":
        return this.#withProperties([kind], value);
      case "Array":
        return this.#describeArray(value as unknown[]);
      case "Date":
        return [kind, Date.prototype.getTime.call(value)];
      case "RegExp":
        return [kind, Reflect.get(RegExp.prototype, "source", value), Reflect.get(RegExp.prototype, "flags", value)];
      case "Number":
      case "String":
      case "Boolean":
      case "BigInt":
        return ["Box", Reflect.apply(BOXES[kind].prototype.valueOf, value, [])];
      case "Map":
        return this.#writeAll(kind, [...Map.prototype.entries.call(value)].flat());
      case "Set":
        return this.#writeAll(kind, [...Set.prototype.values.call(value)]);
      case "Error": {
        const { name, message, stack, cause } = value as Error;
        const fields = [
          `${name}`,
          Object.hasOwn(value, "message") ? `${message}` : undefined,
          typeof stack === "string" ? stack : undefined,
        ];
        return this.#writeAll(kind, Object.hasOwn(value, "cause") ? [...fields, cause] : fields);
      }
      case "ArrayBuffer":
        return describeBuffer(value as ArrayBuffer, buffer => new Uint8Array(buffer).slice().buffer);
      case "SharedArrayBuffer":
        return [kind, value];
      // A host's reference to shared memory travels as shared memory does.
      case "primitive":
        return ["SharedArrayBuffer", value];
      case "TypedArray":
      case "DataView": {
        const special = this.#describeView?.(value);
        if (special) return this.#writeAll("Builtin", special);
        const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
        const type = Reflect.get(TYPED_ARRAY, Symbol.toStringTag, value) ?? kind;
        return ["View", type, this.write(buffer), byteOffset, kind === "DataView" ? byteLength : length];
      }
      default:
        throw cloneError(
          `${kind === "Function" ? Function.prototype.toString.call(value) : `#<${kind}>`} could not be cloned.`,
        );
    }
  }

  #describeArray(array: unknown[]): Description {
    const keys = Object.keys(array);
    const isPlain = keys.length === array.length && (keys.length === 0 || keys.at(-1) === `${keys.length - 1}`);
    return isPlain
      ? this.#writeAll("List", Array.prototype.values.call(array))
      : this.#withProperties(["Array", array.length], array);
  }
}

function describeBuffer(buffer: ArrayBuffer, take: (buffer: ArrayBuffer) => ArrayBuffer): Description {
  if (buffer.detached) throw cloneError("An ArrayBuffer is detached and could not be cloned.");
  const maxByteLength = buffer.resizable ? buffer.maxByteLength : undefined;
  return ["ArrayBuffer", take(buffer), maxByteLength];
}

/** Checks an entry of a transfer list, and returns the step that moves it. */
function prepareTransfer(item: unknown, index: number, list: readonly unknown[]): () => Description {
  const isBuffer = engine.kindOf(item) === "ArrayBuffer";
  if (!isObject(item) || !(isBuffer || TRANSFER in item)) throw cloneError("Found invalid object in transferList.");
  if (untransferable.has(item)) throw cloneError("Cannot transfer object of unsupported type.");
  if (list.indexOf(item) < index)
    throw cloneError(`Transfer list contains duplicate ${isBuffer ? "ArrayBuffer" : "MessagePort"}`);
  if (isBuffer) {
    if ((item as ArrayBuffer).detached) throw cloneError("An ArrayBuffer is detached and could not be cloned.");
    return () => describeBuffer(item as ArrayBuffer, buffer => buffer.transferToFixedLength());
  }
  const { problem, detach } = (item as Transferable)[TRANSFER]();
  if (problem) throw cloneError(problem);
  return () => ["Transferred", ...detach()];
}

/** Nothing is transferred unless all of the value can be cloned. */
export function serialize(value: unknown, transfer: readonly unknown[] = [], describeView?: ViewDescriber): Message {
  const moves = transfer.map(prepareTransfer);
  const root = new Serializer(transfer, describeView).write(value);
  return [root, moves.map(move => move())];
}
