// The part of JavaScriptCore's interface that has a meaning on the JVM.
import { gc } from "#bun/process/index";
import { notImplemented } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { env } from "#core/io/env";
import { toBytes } from "#core/web/bytes";
import { memoryUsage, resourceUsage } from "#node/process/usage";

const host = import.meta.host as { runPromiseJobs(): void };

function serialize(value: unknown, options?: { binaryType?: string }): Uint8Array | SharedArrayBuffer {
  const bytes = import.meta.load<typeof import("#node/v8/serializer")>("#node/v8/serializer").serialize(value);
  if (options?.binaryType === "nodebuffer") return bytes;
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  return shared;
}

function deserialize(bytes: unknown): unknown {
  const reading = import.meta.load<typeof import("#node/v8/deserializer")>("#node/v8/deserializer");
  return reading.deserialize(toBytes(bytes, "value").slice());
}

function setTimeZone(name: unknown): string {
  validateString(name, "timeZone");
  const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions();
  env.TZ = timeZone;
  return timeZone;
}

const jsc: Record<string, unknown> = {
  gcAndSweep: () => gc(true),
  fullGC: () => gc(true),
  edenGC: () => gc(true),
  heapSize: () => memoryUsage().heapUsed,
  heapStats: () => ({ heapSize: memoryUsage().heapUsed, heapCapacity: memoryUsage().heapTotal }),
  memoryUsage: () => ({ current: memoryUsage().rss, peak: resourceUsage().maxRSS * 1024 }),
  drainMicrotasks: () => host.runPromiseJobs(),
  serialize,
  deserialize,
  setTimeZone,
};

const MISSING = `bytecodeOrderStats callerSourceOrigin describe describeArray estimateShallowMemoryUsageOf
  getProtectedObjects getRandomSeed isRope jscDescribe jscDescribeArray noFTL noInline noOSRExitFuzzing
  numberOfDFGCompiles optimizeNextInvocation profile releaseWeakRefs reoptimizationRetryCount setRandomSeed
  startRemoteDebugger startSamplingProfiler totalCompileTime`;

for (const name of MISSING.split(/\s+/)) {
  jsc[name] = () => {
    throw notImplemented(`${name} of bun:jsc`);
  };
}

export default jsc;
