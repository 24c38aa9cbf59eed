// Time, CPU and memory.
import { invalidArgValue, outOfRange } from "#core/errors/index";
import { validateArray, validateNumber, validateObject } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { host } from "./host";

const NANOS_PER_SECOND = 1_000_000_000n;
const USAGE_FIELDS = [
  "userCPUTime",
  "systemCPUTime",
  "maxRSS",
  "sharedMemorySize",
  "unsharedDataSize",
  "unsharedStackSize",
  "minorPageFault",
  "majorPageFault",
  "swappedOut",
  "fsRead",
  "fsWrite",
  "ipcSent",
  "ipcReceived",
  "signalsCount",
  "voluntaryContextSwitches",
  "involuntaryContextSwitches",
];

export interface CpuUsage {
  user: number;
  system: number;
}

export function hrtime(since?: [number, number]): [number, number] {
  const now = host.monotonicNanos();
  const [seconds, nanos] = [Number(now / NANOS_PER_SECOND), Number(now % NANOS_PER_SECOND)];
  if (since === undefined) return [seconds, nanos];
  validateArray(since, "time");
  if (since.length !== 2) throw outOfRange("time", "2", since.length);
  const borrow = nanos < since[1] ? 1 : 0;
  return [seconds - since[0] - borrow, nanos - since[1] + borrow * 1e9];
}
hrtime.bigint = (): bigint => host.monotonicNanos();

export const uptime = (): number => loop.elapsedMillis() / 1000;

function cpuSince(ofThread: boolean, previous: CpuUsage = { user: 0, system: 0 }): CpuUsage {
  validateObject(previous as unknown, "prevValue");
  for (const name of ["user", "system"] as const) {
    validateNumber(previous[name], `prevValue.${name}`);
    if (!(previous[name] >= 0 && previous[name] <= Number.MAX_SAFE_INTEGER)) {
      throw invalidArgValue(`prevValue.${name}`, previous[name], "is invalid", RangeError);
    }
  }
  const [user, system] = host.usage(ofThread);
  return { user: user - previous.user, system: system - previous.system };
}

export const cpuUsage = (previous?: CpuUsage): CpuUsage => cpuSince(false, previous);
export const threadCpuUsage = (previous?: CpuUsage): CpuUsage => cpuSince(true, previous);

export function resourceUsage(): Record<string, number> {
  return Object.fromEntries(host.usage(false).map((value, index) => [USAGE_FIELDS[index], value]));
}

export const memoryUsage = () => host.memory();
memoryUsage.rss = (): number => host.memory().rss;

export const availableMemory = (): number => host.availableMemory();
export const constrainedMemory = (): number => host.constrainedMemory();
export const getActiveResourcesInfo = (): string[] => host.activeResources();
