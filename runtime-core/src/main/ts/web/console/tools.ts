// The console's less common methods.
import { callerFrames } from "#core/errors/host";
import { invalidArgType } from "#core/errors/index";
import { host } from "#core/io/host";
import { host as loop } from "#core/loop/host";
import { ERR, groups, hasColors, OUT, printLine, show } from "./output";

const counts = new Map<string, number>();
const startTimes = new Map<string, number>();

function printElapsed(label: string, values: unknown[]): void {
  const start = startTimes.get(label);
  if (start === undefined) return;
  const millis = loop.elapsedMillis() - start;
  const elapsed = millis > 1500 ? `${(millis / 1000).toFixed(2)}s` : `${millis.toFixed(2)}ms`;
  printLine(ERR, ["%s", `[${elapsed}] ${label}`, ...values]);
}

function group(...label: unknown[]): void {
  if (label.length > 0) printLine(OUT, label);
  groups.depth++;
}

export const tools = {
  clear(): void {
    if (host.isTerminal(OUT)) host.print(OUT, "\u001b[2J\u001b[3J\u001b[H");
  },
  dir(value?: unknown, options?: { depth?: number | null; colors?: boolean }): void {
    const colors = options?.colors ?? hasColors(OUT);
    const depth = options?.depth === null ? Number.POSITIVE_INFINITY : options?.depth;
    printLine(OUT, [show(OUT, value, depth === undefined ? { colors } : { colors, depth })]);
  },
  dirxml: (...values: unknown[]) => printLine(OUT, values),
  table(data?: unknown, columns?: unknown): void {
    if (columns !== undefined && !Array.isArray(columns)) throw invalidArgType("properties", "Array", columns);
    if (typeof data !== "object" || data === null) {
      printLine(OUT, [data]);
      return;
    }
    const { formatTable } = import.meta.load<typeof import("#core/inspect/bun/table")>("#core/inspect/bun/table");
    host.print(OUT, formatTable(data, columns, hasColors(OUT)));
  },
  trace(...values: unknown[]): void {
    printLine(OUT, values);
    for (const frame of callerFrames()) host.print(OUT, `      at ${frame.text}\n`);
  },
  assert(condition?: unknown, ...values: unknown[]): void {
    if (!condition) printLine(ERR, values.length > 0 ? values : ["Assertion failed"]);
  },
  count(label: unknown = "default"): void {
    const name = `${label}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    printLine(OUT, [`${name}:`, count]);
  },
  countReset(label: unknown = "default"): void {
    counts.delete(`${label}`);
  },
  time(label: unknown = "default"): void {
    if (!startTimes.has(`${label}`)) startTimes.set(`${label}`, loop.elapsedMillis());
  },
  timeLog: (label: unknown = "default", ...values: unknown[]) => printElapsed(`${label}`, values),
  timeEnd(label: unknown = "default"): void {
    printElapsed(`${label}`, []);
    startTimes.delete(`${label}`);
  },
  group,
  groupCollapsed: group,
  groupEnd(): void {
    groups.depth = Math.max(0, groups.depth - 1);
  },
  /** Writes with no newline, and returns the number of bytes. */
  write(...chunks: unknown[]): number {
    let written = 0;
    for (const chunk of chunks) {
      if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk) && !(chunk instanceof ArrayBuffer)) {
        throw invalidArgType("data", ["string", "ArrayBuffer", "ArrayBufferView"], chunk);
      }
      written += host.printCounted(OUT, chunk);
    }
    return written;
  },
  // These three speak only to an attached profiler, and print nothing.
  profile(): void {},
  profileEnd(): void {},
  timeStamp(): void {},
};
