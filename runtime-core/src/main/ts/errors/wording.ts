// The phrases of Node's argument errors, which packages and their tests match.

const PRIMITIVE_TYPES = new Set([
  "string",
  "function",
  "number",
  "object",
  "Function",
  "Object",
  "boolean",
  "bigint",
  "symbol",
]);
const LONGEST_VALUE = 128;
const LONGEST_RECEIVED = 28;

export function joinWords(words: readonly string[], conjunction: string): string {
  if (words.length <= 2) return words.join(` ${conjunction} `);
  return `${words.slice(0, -1).join(", ")}, ${conjunction} ${words.at(-1)}`;
}

export function describeSubject(name: string): string {
  if (name.endsWith(" argument")) return name;
  return `"${name}" ${name.includes(".") ? "property" : "argument"}`;
}

export function describeExpected(expected: string | readonly string[]): string {
  const all = typeof expected === "string" ? [expected] : expected;
  let types = all.filter(name => PRIMITIVE_TYPES.has(name)).map(name => name.toLowerCase());
  const classes = all.filter(name => !PRIMITIVE_TYPES.has(name) && /^[A-Z][A-Za-z0-9]*$/.test(name));
  const phrases = all.filter(name => !PRIMITIVE_TYPES.has(name) && !classes.includes(name));
  if (classes.length > 0 && types.includes("object")) {
    types = types.filter(name => name !== "object");
    classes.push("Object");
  }
  const parts: string[] = [];
  if (types.length > 0) parts.push(`${types.length > 1 ? "one of" : "of"} type ${joinWords(types, "or")}`);
  if (classes.length > 0) parts.push(`an instance of ${joinWords(classes, "or")}`);
  if (phrases.length > 1) parts.push(`one of ${joinWords(phrases, "or")}`);
  if (phrases.length === 1) parts.push(phrases[0].toLowerCase() === phrases[0] ? phrases[0] : `an ${phrases[0]}`);
  return parts.join(" or ");
}

export function describeReceived(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value === "object") {
    const name = value.constructor?.name;
    return name === undefined ? showValue(value, -1) : `an instance of ${name}`;
  }
  const cut = typeof value === "string" && value.length > LONGEST_RECEIVED ? `${value.slice(0, 25)}...` : value;
  return `type ${typeof value} (${showValue(cut)})`;
}

export function showValue(value: unknown, depth = 2): string {
  const { inspect } = import.meta.load<typeof import("#core/inspect/node/index")>("#core/inspect/node/index");
  const shown = inspect(value, { depth });
  return shown.length > LONGEST_VALUE ? `${shown.slice(0, LONGEST_VALUE)}...` : shown;
}

/** Integers beyond 32 bits get separators, as in 4_294_967_297. */
export function showNumber(value: unknown): string {
  const isInteger = typeof value === "bigint" || Number.isInteger(value);
  if (!isInteger || Math.abs(Number(value)) <= 2 ** 32) return showValue(value);
  return String(value).replace(/\B(?=(\d{3})+$)/g, "_") + (typeof value === "bigint" ? "n" : "");
}
