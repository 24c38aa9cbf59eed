import { type Properties, unwrapProxy } from "../host";
import { type InspectOptions, inspect } from "./index";
import { defaultOptions } from "./options";
import { numberText } from "./primitives";
import { isBuiltinClass } from "./properties";

/** Whether the program, and not the language, says how an object turns into text. */
function hasOwnWording(value: object): boolean {
  const target = unwrapProxy(value);
  return ["toString", Symbol.toPrimitive].some(key => {
    if (typeof (target as Properties | null)?.[key] !== "function") return false;
    let holder = target as object;
    while (!Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
    if (holder === target) return true;
    const maker = Object.getOwnPropertyDescriptor(holder, "constructor")?.value;
    return !isBuiltinClass(maker) && !(maker === undefined && target instanceof Error);
  });
}

function toJson(value: unknown): string {
  try {
    return `${JSON.stringify(value)}`;
  } catch (error) {
    if (error instanceof TypeError && /circular|cyclic/i.test(error.message)) return "[Circular]";
    throw error;
  }
}

function convert(specifier: string, value: unknown, options: InspectOptions | undefined): string {
  const number = (parse: (text: string) => number) => {
    const isKept = typeof value === "bigint" && specifier !== "f";
    const parsed = isKept ? value : typeof value === "symbol" ? Number.NaN : parse(value as string);
    return numberText(parsed, options?.numericSeparator ?? defaultOptions.numericSeparator);
  };
  switch (specifier) {
    case "s":
      if (typeof value === "number" || typeof value === "bigint") return number(Number);
      if (typeof value !== "object" || value === null || hasOwnWording(value)) return String(value);
      return inspect(value, { ...options, depth: 0, colors: false, compact: 3 });
    case "d":
      return number(Number);
    case "i":
      return number(Number.parseInt);
    case "f":
      return number(Number.parseFloat);
    case "j":
      return toJson(value);
    case "o":
      return inspect(value, { ...options, showHidden: true, showProxy: true, depth: 4 });
    case "O":
      return inspect(value, options);
    default:
      return "";
  }
}

export function formatValues(options: InspectOptions | undefined, values: unknown[]): string {
  let next = 0;
  const parts: string[] = [];
  if (typeof values[0] === "string" && values.length > 1) {
    const text = (values[next++] as string).replace(/%([sdifjoOc%])/g, (match, specifier: string) => {
      if (specifier === "%") return "%";
      return next < values.length ? convert(specifier, values[next++], options) : match;
    });
    parts.push(text);
  }
  for (const value of values.slice(next)) parts.push(typeof value === "string" ? value : inspect(value, options));
  return parts.join(" ");
}

export function format(...values: unknown[]): string {
  return formatValues(undefined, values);
}
