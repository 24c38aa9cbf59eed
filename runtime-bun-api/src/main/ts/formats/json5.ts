import { CycleGuard, hexOf, host, indentFrom, isWritable, textOf, unboxed, writableEntries } from "./host";

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const ESCAPES = new Map(Array.from("'\\\b\f\n\r\t\v\0", (character, i) => [character, "'\\bfnrtv0"[i]]));

function quote(text: string): string {
  const body = text.replace(/['\\\p{Cc}\p{Cs}\u2028\u2029]/gu, (character, at) => {
    // Before a digit, \0 would read as octal.
    const short = character === "\0" && /\d/.test(text.charAt(at + 1)) ? undefined : ESCAPES.get(character);
    return `\\${short ?? (character < "\u0100" ? `x${hexOf(character, 2)}` : `u${hexOf(character, 4)}`)}`;
  });
  return `'${body}'`;
}

function stringify(root: unknown, replacer?: unknown, space?: unknown): string | undefined {
  const step = indentFrom("JSON5", replacer, space);
  const guard = new CycleGuard("JSON5");

  function write(given: unknown, indent: string): string {
    const value = unboxed(given);
    if (typeof value === "bigint") throw new Error("JSON5.stringify cannot serialize BigInt");
    if (typeof value === "string") return quote(value);
    if (typeof value !== "object" || value === null) return isWritable(value) ? `${value}` : "null";
    const inner = indent + step;
    const members = guard.within(value, () =>
      Array.isArray(value)
        ? Array.from(value, item => write(item, inner))
        : writableEntries(value).map(
            ([key, item]) => `${IDENTIFIER.test(key) ? key : quote(key)}:${step && " "}${write(item, inner)}`,
          ),
    );
    const lines = step && members.length > 0;
    const body = lines ? `\n${members.map(member => `${inner}${member},\n`).join("")}${indent}` : members.join(",");
    return Array.isArray(value) ? `[${body}]` : `{${body}}`;
  }

  return isWritable(root) ? write(root, "") : undefined;
}

export const JSON5 = { parse: (input: unknown) => host.JSON5(textOf(input)), stringify };
