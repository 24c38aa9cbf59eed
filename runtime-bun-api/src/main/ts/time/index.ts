import { validateNumber } from "#core/errors/validate";
import { host } from "#core/loop/host";
import { setTimeout } from "#core/loop/timers";

export function nanoseconds(): number {
  return Math.round(host.elapsedMillis() * 1e6);
}

export function sleep(until: number | Date): Promise<void> {
  const millis = until instanceof Date ? until.getTime() - Date.now() : until;
  validateNumber(millis, "milliseconds");
  return new Promise(resolve => setTimeout(() => resolve(), Math.min(Math.ceil(millis), 2 ** 31 - 1)));
}

export function sleepSync(millis: number): void {
  validateNumber(millis, "milliseconds", 0);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis);
}
