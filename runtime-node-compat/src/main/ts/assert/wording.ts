// The messages of failed assertions, which tests of other libraries match.
import { host as errors } from "#core/errors/host";
import { inspect } from "#core/inspect/node/index";
import { type Edit, editsBetween } from "#node/util/diff";
import type { Failure } from "./assertion-error";

export { format } from "#core/inspect/node/format";
export { inspect };

const HEADINGS: Record<string, string> = {
  deepStrictEqual: "Expected values to be strictly deep-equal:",
  partialDeepStrictEqual: "Expected values to be partially and strictly deep-equal:",
  strictEqual: "Expected values to be strictly equal:",
  notDeepStrictEqual: 'Expected "actual" not to be strictly deep-equal to:',
  notStrictEqual: 'Expected "actual" to be strictly unequal to:',
};
const LONGEST_INLINE_PAIR = 12;
const LINE_WIDTH = 80;
const CONTEXT_LINES = 5;
const MOST_LINES = 50;
const MOST_CAUSES = 10;
const LONGEST_LOOSE_VALUE = 512;

const isReference = (value: unknown) => Object(value) === value;

function show(value: unknown): string {
  const options = {
    compact: false,
    customInspect: false,
    showProxy: false,
    depth: 1000,
    maxArrayLength: null,
    sorted: true,
    getters: true,
  };
  return inspect(value, options);
}

/** An error without its stack, which would only add noise to a diff. */
function withoutStack(error: Error, depth = MOST_CAUSES): Error {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(error)), error);
  Object.defineProperty(copy, "message", { value: error.message });
  if (!Object.hasOwn(error, "cause")) return copy;
  const { cause } = error;
  return Object.defineProperty(copy, "cause", {
    value: cause instanceof Error && depth > 0 ? withoutStack(cause, depth - 1) : cause,
  });
}

function shorten(text: string, failure: Failure, kept: number): string {
  const lines = text.split("\n");
  return lines.length > MOST_LINES && failure.diff !== "full" ? `${lines.slice(0, kept).join("\n")}\n...` : text;
}

function printEdits(edits: Edit[], isFull: boolean): string {
  const lines: string[] = [];
  let hasSkipped = false;
  for (let start = 0; start < edits.length; ) {
    const [side] = edits[start];
    let end = start;
    while (edits[end]?.[0] === side) end++;
    const run = edits.slice(start, end).map(([, line]) => `${side === 0 ? " " : side === 1 ? "+" : "-"} ${line}`);
    if (side === 0 && !isFull && run.length > CONTEXT_LINES + 2) {
      run.splice(CONTEXT_LINES, run.length - CONTEXT_LINES - 1, "...");
      hasSkipped = true;
    }
    for (const line of run) lines.push(line);
    start = end;
  }
  return `+ actual - expected${hasSkipped ? "\n... Skipped lines" : ""}\n\n${lines.join("\n")}\n`;
}

function describeDifference(failure: Failure, operator: string): string {
  const { actual, expected, message } = failure;
  const areErrors = actual instanceof Error && expected instanceof Error;
  const [left, right] = areErrors
    ? [show(withoutStack(actual)), show(withoutStack(expected))]
    : [show(actual), show(expected)];
  const areReferences = isReference(actual) && isReference(expected);
  const byReference = operator === "strictEqual" && areReferences;
  const heading =
    message || (byReference ? 'Expected "actual" to be reference-equal to "expected":' : HEADINGS[operator]);
  if (left === right && areReferences) {
    return `${message || "Values have same structure but are not reference-equal:"}\n\n${shorten(left, failure, MOST_LINES)}\n`;
  }
  if (left.includes("\n") || right.includes("\n") || areReferences) {
    const same = (a: string, b: string) => a === b || (isReference(actual) && (a === `${b},` || b === `${a},`));
    return `${heading}\n${printEdits(editsBetween(left.split("\n"), right.split("\n"), same), failure.diff === "full")}`;
  }
  const quotes = [actual, expected].filter(value => typeof value === "string").length * 2;
  if (left.length + right.length - quotes <= LONGEST_INLINE_PAIR) return `${heading}\n\n${left} !== ${right}\n`;
  const at = left.split("").findIndex((character, index) => character !== right[index]);
  const caret = quotes === 4 && at > 2 && left.length + right.length <= LINE_WIDTH ? `${" ".repeat(at + 2)}^\n` : "";
  return `${heading}\n+ actual - expected\n\n+ ${left}\n- ${right}\n${caret}`;
}

export function describeFailure(failure: Failure): string {
  const { actual, expected, message, operator = "" } = failure;
  if (operator in HEADINGS && !operator.startsWith("not") && message !== "")
    return describeDifference(failure, operator);
  if (message != null) return String(message);
  if (operator in HEADINGS) {
    const byReference = operator === "notStrictEqual" && isReference(actual);
    const heading = byReference ? 'Expected "actual" not to be reference-equal to "expected":' : HEADINGS[operator];
    const shown = shorten(show(actual), failure, MOST_LINES - 4);
    return shown.includes("\n") ? `${heading}\n\n${shown}\n` : `${heading}${shown.length > 5 ? "\n\n" : " "}${shown}`;
  }
  const [left, right] = [show(actual), show(expected)].map(text =>
    text.length > LONGEST_LOOSE_VALUE && failure.diff !== "full"
      ? `${text.slice(0, LONGEST_LOOSE_VALUE - 3)}...`
      : text,
  );
  if (operator === "deepEqual")
    return `Expected values to be loosely deep-equal:\n\n${left}\n\nshould loosely deep-equal\n\n${right}`;
  if (operator !== "notDeepEqual") return `${left} ${failure.operator} ${right}`;
  if (left === right) return `Expected "actual" not to be loosely deep-equal to:\n\n${left}`;
  return `Expected values not to be loosely deep-equal:\n\n${left}\n\nshould not loosely deep-equal\n\n${right}`;
}

/** Quotes the call that failed, if the source is at hand. */
export function describeFalsyCall(): string | undefined {
  const [numbered, caret] = errors.excerpt(new Error()).split("\n").slice(-3);
  if (!caret) return undefined;
  const column = caret.indexOf("^");
  const start = numbered.slice(0, column).search(/[\w$.]*$/);
  let depth = 0;
  let end = numbered.length;
  for (const match of numbered.slice(start).matchAll(/(["'`])(?:\\.|(?!\1).)*\1|[()]/g)) {
    if (match[0] === "(") depth++;
    else if (match[0] === ")" && --depth === 0) {
      end = start + match.index + 1;
      break;
    }
  }
  return `The expression evaluated to a falsy value:\n\n  ${numbered.slice(start, end)}\n`;
}
