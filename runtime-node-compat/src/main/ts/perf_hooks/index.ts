import { defineLazy } from "#core/builtin/index";
import { invalidArgType } from "#core/errors/index";
import { validateFunction, validateObject } from "#core/errors/validate";
import { defineHidden, INTERNAL } from "#core/web/idl";
import { Performance, performance } from "#core/web/performance/index";
import type { RecordableHistogram } from "./histogram";

const entries = () => import.meta.load<typeof import("#core/web/performance/entries")>("#core/web/performance/entries");
const observers = () =>
  import.meta.load<typeof import("#core/web/performance/observer")>("#core/web/performance/observer");
const timeline = () =>
  import.meta.load<typeof import("#core/web/performance/timeline")>("#core/web/performance/timeline");
const histograms = () => import.meta.load<typeof import("./histogram")>("./histogram");

function timerify(original: unknown, options: unknown = {}): unknown {
  validateFunction(original, "fn");
  validateObject(options, "options");
  const histogram = options.histogram as RecordableHistogram | undefined;
  if (histogram !== undefined && typeof histogram?.record !== "function")
    throw invalidArgType("options.histogram", "RecordableHistogram", histogram);
  const work = original;
  function timed(this: unknown, ...args: unknown[]): unknown {
    const startTime = performance.now();
    const finish = () => {
      const duration = performance.now() - startTime;
      histogram?.record(Math.max(1, Math.ceil(duration * 1e6)));
      const entry = new (entries().PerformanceEntry)(INTERNAL, {
        name: work.name,
        entryType: "function",
        startTime,
        duration,
      });
      timeline().publish(Object.assign(entry, args, { detail: args }));
    };
    const result = new.target ? Reflect.construct(work, args) : Reflect.apply(work, this, args);
    if (!new.target && typeof result?.finally === "function") return result.finally(finish);
    finish();
    return result;
  }
  return Object.defineProperties(timed, { name: { value: `timerified ${work.name}` }, length: { value: work.length } });
}

defineHidden(Performance.prototype, "timerify", timerify);

const perfHooks = {
  performance,
  Performance,
  timerify,
  createHistogram: (options?: object) => histograms().createHistogram(options),
  monitorEventLoopDelay: (options?: object) => histograms().monitorEventLoopDelay(options),
  constants: {
    NODE_PERFORMANCE_GC_MAJOR: 4,
    NODE_PERFORMANCE_GC_MINOR: 1,
    NODE_PERFORMANCE_GC_INCREMENTAL: 8,
    NODE_PERFORMANCE_GC_WEAKCB: 16,
    NODE_PERFORMANCE_GC_FLAGS_NO: 0,
    NODE_PERFORMANCE_GC_FLAGS_CONSTRUCT_RETAINED: 2,
    NODE_PERFORMANCE_GC_FLAGS_FORCED: 4,
    NODE_PERFORMANCE_GC_FLAGS_SYNCHRONOUS_PHANTOM_PROCESSING: 8,
    NODE_PERFORMANCE_GC_FLAGS_ALL_AVAILABLE_GARBAGE: 16,
    NODE_PERFORMANCE_GC_FLAGS_ALL_EXTERNAL_MEMORY: 32,
    NODE_PERFORMANCE_GC_FLAGS_SCHEDULE_IDLE: 64,
  },
};

for (const name of ["PerformanceEntry", "PerformanceMark", "PerformanceMeasure"] as const)
  defineLazy(perfHooks, name, () => entries()[name]);
for (const name of ["PerformanceObserver", "PerformanceObserverEntryList"] as const)
  defineLazy(perfHooks, name, () => observers()[name]);
defineLazy(perfHooks, "eventLoopUtilization", () => timeline().methods.eventLoopUtilization);

export default perfHooks;
