import { wantsColors } from "#core/io/colors";
import { type Edit, editsBetween } from "#node/util/diff";
import { formatSnapshot } from "../snapshot/format";
import { show } from "./verdict";

const CONTEXT_LINES = 5;
const SHORT_TEXT_LINES = 30;
/** The shortest edit script takes time and memory in the square of the differences. */
const MOST_COMPARED_LINES = 1500;

const paint = (side: number, text: string) =>
  side !== 0 && wantsColors(2) ? `\x1b[${side < 0 ? 32 : 31}m${text}\x1b[0m` : text;

function editsOf(actual: string[], expected: string[]): Edit[] {
  const shorter = Math.min(actual.length, expected.length);
  let [head, tail] = [0, 0];
  while (head < shorter && actual[head] === expected[head]) head++;
  while (head + tail < shorter && actual.at(-1 - tail) === expected.at(-1 - tail)) tail++;
  const [got, wanted] = [actual, expected].map(lines => lines.slice(head, lines.length - tail));
  const marked = (side: Edit[0], lines: string[]) => lines.map((line): Edit => [side, line]);
  // Expected lines come first, as in every Jest-like runner.
  const middle =
    got.length + wanted.length > MOST_COMPARED_LINES
      ? [...marked(-1, wanted), ...marked(1, got)]
      : editsBetween(wanted, got).map(([side, line]) => [-side || 0, line] as Edit);
  return [...marked(0, actual.slice(0, head)), ...middle, ...marked(0, actual.slice(actual.length - tail))];
}

export function describeTexts(actual: string, expected: string): string {
  const [got, wanted] = [actual, expected].map(text => text.replace(/^\n|\n$/g, "").split("\n"));
  if (got.length === 1 && wanted.length === 1)
    return `Expected: ${paint(-1, wanted[0])}\nReceived: ${paint(1, got[0])}`;
  const edits = editsOf(got, wanted);
  const isNear = (at: number) =>
    edits.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some(([side]) => side);
  const lines = edits.flatMap(([side, line], at) => {
    if (edits.length <= SHORT_TEXT_LINES || isNear(at)) return paint(side, `${"- +"[side + 1]} ${line}`);
    return at === 0 || isNear(at - 1) ? "  ..." : [];
  });
  const count = (wantedSide: number) => edits.filter(([side]) => side === wantedSide).length;
  return `${lines.join("\n")}\n\n${paint(-1, `- Expected  - ${count(-1)}`)}\n${paint(1, `+ Received  + ${count(1)}`)}`;
}

export function describeDifference(actual: unknown, expected: unknown): string {
  // A snapshot hides some things, such as a URL's text and an error's properties.
  for (const format of [formatSnapshot, show]) {
    const [got, wanted] = [format(actual), format(expected)];
    if (got !== wanted) return describeTexts(got, wanted);
  }
  return `Expected: ${show(expected)}\nReceived: serializes to the same string`;
}
