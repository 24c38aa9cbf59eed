import { AbortError } from "#core/errors/index";
import { validateAbortSignal, validateBoolean, validateNumber, validateObject } from "#core/errors/validate";
import { Immediate, Timeout } from "./timers";

interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface TimerOptions {
  signal?: Signal;
  ref?: boolean;
}

function checkOptions(options: TimerOptions, delay?: number): TimerOptions {
  if (delay !== undefined) validateNumber(delay, "delay");
  validateObject(options as unknown, "options");
  validateAbortSignal(options.signal, "options.signal");
  if (options.ref !== undefined) validateBoolean(options.ref, "options.ref");
  return options;
}

function wait<Value>(
  start: (done: () => void) => Timeout | Immediate,
  value: Value,
  options: TimerOptions,
  delay?: number,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const { signal, ref = true } = checkOptions(options, delay);
    if (signal?.aborted) throw new AbortError(undefined, { cause: signal.reason });
    const abort = () => {
      timer[Symbol.dispose]();
      signal?.removeEventListener("abort", abort);
      reject(new AbortError(undefined, { cause: signal?.reason }));
    };
    const timer = start(() => {
      signal?.removeEventListener("abort", abort);
      resolve(value);
    });
    if (!ref) timer.unref();
    signal?.addEventListener("abort", abort);
  });
}

export function setTimeout<Value>(
  delay?: number,
  value?: Value,
  options: TimerOptions = {},
): Promise<Value | undefined> {
  return wait(done => new Timeout(done, delay, [], false), value, options, delay);
}

export function setImmediate<Value>(value?: Value, options: TimerOptions = {}): Promise<Value | undefined> {
  return wait(done => new Immediate(done, []), value, options);
}

/** Yields once for each period that has passed, however slowly it is read. */
export async function* setInterval<Value>(
  delay?: number,
  value?: Value,
  options: TimerOptions = {},
): AsyncGenerator<Value | undefined> {
  const { signal, ref = true } = checkOptions(options, delay);
  let owed = 0;
  let wake = () => {};
  const timer = new Timeout(
    () => {
      owed++;
      wake();
    },
    delay,
    [],
    true,
  );
  const abort = () => {
    timer.close();
    wake();
  };
  if (!ref) timer.unref();
  signal?.addEventListener("abort", abort);
  try {
    while (owed > 0 || !signal?.aborted) {
      if (owed === 0)
        await new Promise<void>(resolve => {
          wake = resolve;
        });
      for (; owed > 0; owed--) yield value;
    }
    throw new AbortError(undefined, { cause: signal.reason });
  } finally {
    timer.close();
    signal?.removeEventListener("abort", abort);
  }
}
