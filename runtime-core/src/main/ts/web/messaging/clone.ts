import { codedError } from "#core/errors/index";
import { isObject, requireArguments, toDictionary } from "../idl";
import { deserialize } from "./deserialize";
import { serialize } from "./serialize";

export type TransferOptions = Iterable<unknown> | { transfer?: Iterable<unknown> };

function toList(list: unknown, name: string): unknown[] {
  if (list === undefined) return [];
  if (isObject(list) && typeof (list as Iterable<unknown>)[Symbol.iterator] === "function")
    return [...(list as Iterable<unknown>)];
  throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", `Optional ${name} argument must be an iterable`);
}

/** The second argument of `postMessage`: a list, or options that hold one. */
export function toTransferList(options: TransferOptions | undefined): unknown[] {
  if (isObject(options) && !(Symbol.iterator in options)) return toList(options.transfer, "options.transfer");
  return toList(options ?? undefined, "transferList");
}

export function structuredClone<Value>(...args: [value: Value, options?: { transfer?: Iterable<unknown> }]): Value {
  requireArguments(args, 1);
  const transfer = toList(toDictionary(args[1], "options").transfer, "options.transfer");
  return deserialize(serialize(args[0], transfer)).value as Value;
}
