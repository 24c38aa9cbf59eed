import { codedError, notImplemented } from "#core/errors/index";

/** The names of each type, at the index that is its number. */
const NAMES = [
  "char",
  "int8_t i8",
  "uint8_t u8",
  "int16_t i16",
  "uint16_t u16",
  "int32_t i32 int c_int",
  "uint32_t u32 c_uint",
  "int64_t i64 isize",
  "uint64_t u64 usize",
  "double f64",
  "float f32",
  "bool",
  "ptr pointer void* char*",
  "void",
  "cstring",
  "i64_fast",
  "u64_fast",
  "function callback fn",
  "napi_env",
  "napi_value",
  "buffer",
  "buffer_length buffer_bytelength",
];

export const FFIType: Record<string, number> = Object.fromEntries(
  NAMES.flatMap((names, number) => [number, ...names.split(" ")].map(name => [name, number])),
);

export interface Definition {
  args?: readonly unknown[];
  returns?: unknown;
  ptr?: unknown;
  threadsafe?: boolean;
}

export function wrongArgument(message: string): Error {
  return codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

function typeNumber(type: unknown): number {
  const name = type === "size_t" ? "usize" : String(type);
  if (!Object.hasOwn(FFIType, name)) throw codedError(TypeError, "ERR_INVALID_ARG_VALUE", `Unknown type ${name}`);
  const number = FFIType[name];
  if (number === FFIType.napi_env || number === FFIType.napi_value) throw notImplemented("Node-API in bun:ffi");
  return number;
}

export function signatureOf(definition: Definition): [parameters: number[], result: number] {
  if (typeof definition !== "object" || definition === null) {
    throw wrongArgument('Expected an object with "args" and "returns" for each function');
  }
  const { args = [], returns } = definition;
  if (!Array.isArray(args)) throw wrongArgument('Expected "args" to be an array');
  const parameters = args.map(typeNumber);
  const result = typeNumber(returns ?? "void");
  if (parameters.includes(FFIType.void)) throw wrongArgument('An argument cannot have the type "void"');
  if (result === FFIType.buffer || result === FFIType.buffer_length) {
    throw wrongArgument("A function cannot return a buffer, because its length is unknown. Return a pointer");
  }
  return [parameters, result];
}
