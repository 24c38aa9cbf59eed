import { counted, type Inspection } from "./options";

const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\\]/gu;
const SHORT_ESCAPES: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  "\\": "\\\\",
};
const SHORTEST_SPLIT_STRING = 17;

export function escapeText(text: string): string {
  return text.replace(NEEDS_ESCAPE, character => {
    const hex = character.charCodeAt(0).toString(16);
    return SHORT_ESCAPES[character] ?? (hex.length > 2 ? `\\u${hex}` : `\\x${hex.toUpperCase().padStart(2, "0")}`);
  });
}

/** Picks the quotes that need no escaping. */
export function quote(text: string): string {
  const escaped = escapeText(text);
  if (!text.includes("'")) return `'${escaped}'`;
  if (!text.includes('"')) return `"${escaped}"`;
  if (!text.includes("`") && !text.includes("${")) return `\`${escaped}\``;
  return `'${escaped.replaceAll("'", "\\'")}'`;
}

export function numberText(value: number | bigint, withSeparators: boolean): string {
  let text = Object.is(value, -0) ? "-0" : String(value);
  if (withSeparators && !text.includes("e")) {
    const [whole, fraction] = text.split(".");
    text = whole.replace(/\B(?=(\d{3})+$)/g, "_");
    if (fraction !== undefined) text += `.${fraction.replace(/(\d{3})(?=\d)/g, "$1_")}`;
  }
  return typeof value === "bigint" ? `${text}n` : text;
}

export function showPrimitive(inspection: Inspection, value: unknown, style = inspection.style): string {
  const { maxStringLength, compact, breakLength, numericSeparator } = inspection.options;
  if (typeof value === "number" || typeof value === "bigint")
    return style(numberText(value, numericSeparator), typeof value);
  if (typeof value !== "string") return style(String(value), value === null ? "null" : typeof value);
  const text = value.slice(0, Math.max(0, maxStringLength ?? value.length));
  const omitted = text.length < value.length ? `... ${counted(value.length - text.length, "more character")}` : "";
  const isLong = text.length >= SHORTEST_SPLIT_STRING && text.length > breakLength - inspection.indentation - 4;
  if (compact === true || !isLong) return style(quote(text), "string") + omitted;
  const lines = text.split(/(?<=\n)/).map(line => style(quote(line), "string"));
  return lines.join(` +\n${" ".repeat(inspection.indentation + 2)}`) + omitted;
}
