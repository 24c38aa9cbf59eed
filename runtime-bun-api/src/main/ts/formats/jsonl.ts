import { viewOf } from "#core/web/bytes";
import { host, textOf } from "./host";

function parseChunk(input: unknown, start?: unknown, end?: unknown) {
  const whole = viewOf(input) ?? textOf(input);
  const place = (given: unknown, otherwise: number) =>
    typeof given === "number" && given >= 0 ? Math.min(Math.trunc(given), whole.length) : otherwise;
  const to = place(end, whole.length);
  let from = Math.min(place(start, 0), to);
  if (from === 0 && whole[0] === 0xef && whole[1] === 0xbb && whole[2] === 0xbf) from = 3;
  const part = typeof whole === "string" ? whole.slice(from, to) : whole.subarray(from, to);
  const [values, read, done, invalid] = host.JSONL(part);
  return { values, read: from + read, done, error: invalid ? new SyntaxError("Failed to parse JSONL") : null };
}

function parse(input: unknown): unknown[] {
  const { values, error } = parseChunk(input);
  if (error && values.length === 0) throw error;
  return values;
}

export const JSONL = { parse, parseChunk };
