import { wantsColors } from "#core/io/colors";

const host = import.meta.host as {
  strip(text: string): string;
  width(text: string, narrow: unknown, countsEscapes: unknown, perCodePoint: unknown): number;
  slice(text: string, start: number, end: number, ellipsis: string, narrow: unknown): string;
  wrap(text: string, limit: number, hard: unknown, wordWrap: unknown, trim: unknown, narrow: unknown): string;
  escapeHtml(text: string): string;
};

type Options = Record<string, unknown> | undefined | null;

export const enableANSIColors = wantsColors(1) || wantsColors(2);

export function stringWidth(input: unknown = "", options?: Options): number {
  const narrow = options?.ambiguousIsNarrow ?? true;
  return host.width(`${input}`, narrow, options?.countAnsiEscapeCodes, options?.perCodePoint);
}

export function stripANSI(input: unknown): string {
  return host.strip(`${input}`);
}

export function sliceAnsi(
  input: unknown,
  start: unknown = 0,
  end: unknown = Infinity,
  given?: Options | string | boolean,
  ambiguousIsNarrow: unknown = true,
): string {
  const options =
    typeof given === "string" ? { ellipsis: given } : typeof given === "boolean" ? { ambiguousIsNarrow: given } : given;
  const [from, to] = [start, end].map(column => Math.trunc(Number(column)) || 0);
  const ellipsis = typeof options?.ellipsis === "string" ? options.ellipsis : "";
  return host.slice(`${input}`, from, to, ellipsis, options?.ambiguousIsNarrow ?? ambiguousIsNarrow);
}

export function wrapAnsi(input: unknown, columns: unknown, options?: Options): string {
  if (!(Number(columns) >= 1)) return `${input}`;
  const { hard, wordWrap = true, trim = true, ambiguousIsNarrow = true } = options ?? {};
  return host.wrap(`${input}`, Number(columns), hard, wordWrap, trim, ambiguousIsNarrow);
}

export function escapeHTML(...input: unknown[]): string {
  return input.length === 0 ? "" : host.escapeHtml(`${input[0]}`);
}
