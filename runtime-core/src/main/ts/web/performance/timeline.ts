// The methods of `performance` beyond the clock.
import { codedError } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { EventTarget } from "../events/event-target";
import { domException, INTERNAL, requireArguments } from "../idl";
import {
  checkedTime,
  cloneDetail,
  type MarkArguments,
  type PerformanceEntry,
  PerformanceMark,
  PerformanceMeasure,
  select,
} from "./entries";
import { host } from "./host";

interface MeasureOptions {
  start?: string | number;
  end?: string | number;
  duration?: number;
  detail?: unknown;
}

interface Utilization {
  idle: number;
  active: number;
  utilization: number;
}

let buffered: PerformanceEntry[] = [];
const markTimes = new Map<string, number>();
const target = new EventTarget();

export const subscribers = new Set<(entry: PerformanceEntry) => void>();

export function publish(entry: PerformanceEntry): void {
  for (const subscriber of subscribers) subscriber(entry);
}

function record<Entry extends PerformanceEntry>(entry: Entry): Entry {
  buffered.push(entry);
  publish(entry);
  return entry;
}

function timeOf(mark: string | number): number {
  if (typeof mark === "number") return checkedTime(mark, "time");
  const time = markTimes.get(`${mark}`);
  if (time === undefined) throw domException(`The "${mark}" performance mark has not been set`, "SyntaxError");
  return time;
}

function toMeasureOptions(
  startOrOptions: string | MeasureOptions | undefined,
  endMark: string | undefined,
): MeasureOptions {
  if (typeof startOrOptions !== "object" || startOrOptions === null)
    return { start: startOrOptions ?? undefined, end: endMark };
  const { start, end, duration, detail } = startOrOptions;
  if (start === undefined && end === undefined) return { end: endMark, detail };
  const invalid = (why: string) => codedError(TypeError, "ERR_PERFORMANCE_MEASURE_INVALID_OPTIONS", why);
  if (endMark !== undefined) throw invalid("endMark must not be specified");
  if (start !== undefined && end !== undefined && duration !== undefined)
    throw invalid("Must not have options.start, options.end, and options.duration specified");
  return startOrOptions;
}

function clear(type: string, name: unknown): void {
  const cleared = new Set(select(buffered, name, type));
  buffered = buffered.filter(entry => !cleared.has(entry));
}

export const methods = {
  mark(...args: MarkArguments): PerformanceMark {
    const mark = new PerformanceMark(...args);
    markTimes.set(mark.name, mark.startTime);
    return record(mark);
  },

  measure(name: string, startOrOptions?: string | MeasureOptions, endMark?: string): PerformanceMeasure {
    validateString(name, "name");
    const { start, end, duration, detail } = toMeasureOptions(startOrOptions, endMark);
    let endTime = end === undefined ? loop.elapsedMillis() : timeOf(end);
    let startTime = start === undefined ? 0 : timeOf(start);
    if (duration !== undefined && end === undefined) endTime = startTime + timeOf(duration);
    else if (duration !== undefined) startTime = endTime - timeOf(duration);
    return record(
      new PerformanceMeasure(
        INTERNAL,
        { name, entryType: "measure", startTime, duration: endTime - startTime },
        cloneDetail(detail),
      ),
    );
  },

  clearMarks(name?: string): void {
    clear("mark", name);
    if (name === undefined) markTimes.clear();
    else markTimes.delete(`${name}`);
  },

  clearMeasures: (name?: string) => clear("measure", name),
  getEntries: () => select(buffered),

  getEntriesByName(...args: [name: string, type?: string]): PerformanceEntry[] {
    requireArguments(args, 1);
    return select(buffered, `${args[0]}`, args[1]);
  },

  getEntriesByType(...args: [type: string]): PerformanceEntry[] {
    requireArguments(args, 1);
    return select(buffered, undefined, `${args[0]}`);
  },

  /** With one earlier result, covers the time since it; with two, the time between them. */
  eventLoopUtilization(later?: Utilization, earlier?: Utilization): Utilization {
    const current = { idle: host.idleMillis(), active: loop.elapsedMillis() - host.idleMillis() };
    const [to, from] = earlier && later ? [later, earlier] : [current, later];
    const idle = to.idle - (from?.idle ?? 0);
    const active = to.active - (from?.active ?? 0);
    return { idle, active, utilization: active / (idle + active) };
  },

  addEventListener: target.addEventListener.bind(target),
  removeEventListener: target.removeEventListener.bind(target),
  dispatchEvent: target.dispatchEvent.bind(target),
};
