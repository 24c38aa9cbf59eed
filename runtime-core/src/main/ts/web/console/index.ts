import { defineLazy, installDeclared } from "#core/builtin/index";
import { ERR, OUT, printLine } from "./output";

export const console = {
  debug: (...values: unknown[]) => printLine(OUT, values),
  error: (...values: unknown[]) => printLine(ERR, values),
  log: (...values: unknown[]) => printLine(OUT, values),
  info: (...values: unknown[]) => printLine(OUT, values),
  warn: (...values: unknown[]) => printLine(ERR, values),
};

const tools = () => import.meta.load<typeof import("./tools")>("./tools").tools;

for (const name of [
  "clear",
  "dir",
  "dirxml",
  "table",
  "trace",
  "assert",
  "count",
  "countReset",
  "profile",
  "profileEnd",
  "time",
  "timeLog",
  "timeEnd",
  "timeStamp",
  "group",
  "groupCollapsed",
  "groupEnd",
  "write",
] as const) {
  defineLazy(console, name, () => tools()[name]);
}

installDeclared(console, "console");

Object.defineProperties(console, {
  [Symbol.toStringTag]: { value: "console", configurable: true },
  [Symbol.asyncIterator]: {
    value: () => import.meta.load<typeof import("./input")>("./input").inputLines(),
    writable: true,
    configurable: true,
  },
});
