// Reads the arguments of Database.function and Database.aggregate.
import { type Callable, functionFlags, type SqlFunction } from "#core/sqlite/host";

type Options = Record<string, unknown>;

function flag(options: Options, name: string): boolean | undefined {
  const value = options[name];
  if (value === undefined || typeof value === "boolean") return value;
  throw new TypeError(`Expected the "${name}" option to be a boolean`);
}

function callback(options: Options, name: string): Callable | undefined {
  const value = options[name] ?? undefined;
  if (value === undefined || typeof value === "function") return value as Callable | undefined;
  throw new TypeError(`Expected the "${name}" option to be a function`);
}

function readOptions(name: unknown, options: unknown): Options {
  if (typeof name !== "string") throw new TypeError("Expected first argument to be a string");
  if (name === "") throw new TypeError("User-defined function name cannot be an empty string");
  if (typeof options !== "object") throw new TypeError("Expected second argument to be an options object");
  return (options ?? {}) as Options;
}

function describe(name: string, options: Options, arity: number, safeIntegers: boolean) {
  return {
    name,
    arity: flag(options, "varargs") ? -1 : arity,
    flags: functionFlags(flag(options, "deterministic"), flag(options, "directOnly")),
    bigInts: flag(options, "safeIntegers") ?? safeIntegers,
  };
}

export function scalar(name: string, second: unknown, third: unknown, safeIntegers: boolean): SqlFunction {
  const [given, step] = typeof second === "function" ? [null, second] : [second ?? null, third];
  const options = readOptions(name, given);
  if (typeof step !== "function") throw new TypeError("Expected last argument to be a function");
  return { ...describe(name, options, step.length, safeIntegers), step: step as Callable };
}

function keepingAccumulator(step: Callable): Callable {
  return (accumulator, ...args) => {
    const next = step(accumulator, ...args);
    return next === undefined ? accumulator : next;
  };
}

export function aggregate(name: string, given: unknown, safeIntegers: boolean): SqlFunction {
  const options = readOptions(name, given);
  const { start = null } = options;
  const step = callback(options, "step");
  const inverse = callback(options, "inverse");
  if (step === undefined) throw new TypeError('Missing required option "step"');
  return {
    ...describe(name, options, Math.max(step.length, inverse?.length ?? 0, 1) - 1, safeIntegers),
    start: typeof start === "function" ? (start as Callable) : () => start,
    step: keepingAccumulator(step),
    inverse: inverse && keepingAccumulator(inverse),
    result: callback(options, "result") ?? (accumulator => accumulator),
  };
}
