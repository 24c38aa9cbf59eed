import { codedError, illegalConstructor } from "#core/errors/index";
import { validateNumber } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { defineInterface, INTERNAL, requireArguments, toDictionary } from "../idl";

interface Timing {
  name: string;
  entryType: string;
  startTime: number;
  duration: number;
}

export function cloneDetail(detail: unknown): unknown {
  if (detail === undefined || detail === null) return null;
  return import.meta.load<typeof import("../messaging/clone")>("../messaging/clone").structuredClone(detail);
}

export function checkedTime(time: unknown, name: string): number {
  validateNumber(time, name);
  if (!(time >= 0))
    throw codedError(TypeError, "ERR_PERFORMANCE_INVALID_TIMESTAMP", `${time} is not a valid timestamp`);
  return time;
}

export class PerformanceEntry {
  readonly #timing: Timing;

  constructor(key: typeof INTERNAL, timing: Timing) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#timing = timing;
  }

  get name(): string {
    return this.#timing.name;
  }
  get entryType(): string {
    return this.#timing.entryType;
  }
  get startTime(): number {
    return this.#timing.startTime;
  }
  get duration(): number {
    return this.#timing.duration;
  }
  toJSON(): object {
    return "detail" in this ? { ...this.#timing, detail: this.detail } : { ...this.#timing };
  }
}

export type MarkArguments = [name: string, options?: { startTime?: number; detail?: unknown }];

export class PerformanceMark extends PerformanceEntry {
  readonly #detail: unknown;

  constructor(...args: MarkArguments) {
    requireArguments(args, 1);
    const { startTime, detail } = toDictionary(args[1], "options");
    super(INTERNAL, {
      name: `${args[0]}`,
      entryType: "mark",
      startTime: checkedTime(startTime ?? loop.elapsedMillis(), "startTime"),
      duration: 0,
    });
    this.#detail = cloneDetail(detail);
  }

  get detail(): unknown {
    return this.#detail;
  }
}

export class PerformanceMeasure extends PerformanceEntry {
  readonly #detail: unknown;

  constructor(key: typeof INTERNAL, timing: Timing, detail: unknown) {
    super(key, timing);
    this.#detail = detail;
  }

  get detail(): unknown {
    return this.#detail;
  }
}

/** The entries of a name and a type, where those are given, in the order of their start. */
export function select(entries: readonly PerformanceEntry[], name?: unknown, type?: unknown): PerformanceEntry[] {
  const matches = (wanted: unknown, actual: string) => wanted === undefined || `${wanted}` === actual;
  return entries
    .filter(entry => matches(name, entry.name) && matches(type, entry.entryType))
    .sort((a, b) => a.startTime - b.startTime);
}

const SHOWN = ["name", "entryType", "startTime", "duration"];
defineInterface(PerformanceEntry, SHOWN);
defineInterface(PerformanceMark, [...SHOWN, "detail"]);
defineInterface(PerformanceMeasure, [...SHOWN, "detail"]);
