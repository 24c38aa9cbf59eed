import { host as errors } from "#core/errors/host";
import { BuildMessage } from "#core/errors/messages";
import { enumerableKeys, type Properties } from "../host";
import { BOLD, DIM, RED } from "./primitives";
import type { Printer } from "./printer";

const SHOWN_ELSEWHERE = new Set<unknown>(["name", "message", "stack", "code"]);
const LONGEST_ALIGNED_KEY = 10;
const FRAME_LINE = /^\s+at /;

/** The source line, the message, the properties and the stack, and then the same for each error within. */
export function printError(printer: Printer, error: Error): void {
  if (error instanceof BuildMessage && error.position) {
    const { file, line, column, lineText } = error.position;
    printer.write(errors.lineExcerpt(lineText, line, column));
    printHeading(printer, "error", error.message);
    printer.write(`    at ${file}:${line}:${column}\n`, DIM);
    return;
  }
  const name = String(error.name ?? "Error");
  printer.write(errors.excerpt(error));
  printHeading(printer, name === "Error" ? "error" : name, String(error.message ?? ""));
  printFields(printer, error as unknown as Properties);
  for (const frame of frameLines(error)) printer.write(`      ${frame}\n`, DIM);
  for (const inner of innerErrors(error)) {
    printer.write("\n");
    printer.value(inner);
    if (!printer.text.endsWith("\n")) printer.write("\n");
  }
}

export function printHeading(printer: Printer, name: string, message: string): void {
  printer.write(name, RED);
  printer.write(": ", DIM);
  printer.write(message, BOLD);
  printer.write("\n");
}

function printFields(printer: Printer, error: Properties): void {
  const keys = enumerableKeys(error).filter(
    key => typeof key === "string" && !SHOWN_ELSEWHERE.has(key) && !(error[key] instanceof Error),
  ) as string[];
  if (Object.hasOwn(error, "code") && error.code !== undefined) keys.push("code");
  const width = Math.min(LONGEST_ALIGNED_KEY, Math.max(0, ...keys.map(key => key.length)));
  const { depth } = printer;
  printer.depth = Math.max(depth, printer.maxDepth);
  for (const key of keys) {
    printer.write(` ${key.padStart(width)}: `);
    printer.value(error[key]);
    printer.write(key === "code" ? "\n" : ",\n");
  }
  printer.depth = depth;
  if (keys.length > 0) printer.write("\n");
}

function frameLines(error: Error): string[] {
  const lines =
    typeof error.stack === "string" ? error.stack.split("\n").slice(String(error.message).split("\n").length) : [];
  const written = lines.filter(line => FRAME_LINE.test(line)).map(line => line.trim());
  return written.length > 0 ? written : errors.frames(error).map(frame => `at ${frame.text}`);
}

function innerErrors(error: Error): Set<unknown> {
  const properties = error as unknown as Properties;
  const held = ["cause", "error", "suppressed", ...Object.keys(error)]
    .map(key => properties[key])
    .filter(value => value instanceof Error);
  const gathered = error instanceof AggregateError && Array.isArray(error.errors) ? error.errors : [];
  return new Set([...gathered, ...held]);
}
