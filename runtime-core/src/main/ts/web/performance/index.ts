// Most programs want only `now`, so this file imports nothing else.
import { defineLazy } from "#core/builtin/index";
import { host as loop } from "#core/loop/host";

const { elapsedMillis } = loop;

export class Performance {
  get timeOrigin(): number {
    return loop.timeOrigin();
  }
  now(): number {
    return elapsedMillis();
  }
  toJSON(): object {
    return { timeOrigin: this.timeOrigin };
  }
  get [Symbol.toStringTag](): string {
    return "Performance";
  }
}

export const performance = new Performance();

for (const name of [
  "mark",
  "measure",
  "clearMarks",
  "clearMeasures",
  "getEntries",
  "getEntriesByName",
  "getEntriesByType",
  "eventLoopUtilization",
  "addEventListener",
  "removeEventListener",
  "dispatchEvent",
] as const) {
  defineLazy(
    Performance.prototype,
    name,
    () => import.meta.load<typeof import("./timeline")>("./timeline").methods[name],
  );
}
