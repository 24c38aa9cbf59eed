import { validateNumber } from "#core/errors/validate";
import { setTimeout } from "#core/loop/timers";
import { host } from "../host";

const MOST_TIMERS = 100_000;

const RealDate = Date;
const realNow = Date.now;

/** The time at which the fake timers' clock reads 0. Undefined for the real time. */
let origin: number | undefined;
let timersAreFake = false;
let formatsFollow = false;

function now(): number {
  return origin === undefined ? realNow() : Math.floor(origin + host.clockNow());
}

// Replaced once and for all, so that code which keeps `Date` or `Date.now` sees the mocked time too.
const MockableDate: DateConstructor = new Proxy(RealDate, {
  apply: () => new RealDate(now()).toString(),
  construct: (_, args, target) =>
    Reflect.construct(RealDate, args.length === 0 ? [now()] : args, target === MockableDate ? RealDate : target),
});
RealDate.now = now;
RealDate.prototype.constructor = MockableDate;
if (globalThis.Date === RealDate) globalThis.Date = MockableDate;

/** Done only when it is needed, because `Intl` is slow to load. */
function makeFormatsFollow(): void {
  const { prototype } = Intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const boundFormat = Object.getOwnPropertyDescriptor(prototype, "format")?.get as () => (date: unknown) => string;
  Object.defineProperty(prototype, "format", {
    get() {
      const format = boundFormat.call(this);
      return (date: unknown = now()) => format(date);
    },
  });
  prototype.formatToParts = function (this: Intl.DateTimeFormat, date = now()) {
    return formatToParts.call(this, date);
  };
  formatsFollow = true;
}

export function setSystemTime(time?: unknown): void {
  const millis = time === undefined ? NaN : new RealDate(time as number).getTime();
  origin = Number.isNaN(millis) ? undefined : millis - host.clockNow();
  if (origin !== undefined && !formatsFollow) makeFormatsFollow();
}

function turnTimers(fake: boolean): void {
  timersAreFake = fake;
  host.turnClock(fake);
  // Testing libraries look for this to tell that they must advance the timers.
  if (fake) Reflect.set(setTimeout, "clock", true);
  else Reflect.deleteProperty(setTimeout, "clock");
}

function requireFakeTimers(): void {
  if (!timersAreFake) throw new Error("Fake timers are not active. Call useFakeTimers() first.");
}

function runTimersUntil(time: number): void {
  requireFakeTimers();
  while (host.stepTowards(time));
}

/** The methods of `jest` and `vi` that concern time. */
export const clock = {
  now,
  isFakeTimers: () => timersAreFake,
  useFakeTimers(options?: { now?: unknown }): void {
    const start = options?.now ?? now();
    turnTimers(true);
    setSystemTime(start);
  },
  useRealTimers(): void {
    turnTimers(false);
    setSystemTime();
  },
  advanceTimersByTime(millis: unknown): void {
    validateNumber(millis, "milliseconds", 0, Number.MAX_SAFE_INTEGER);
    // A delay of 0 is stored as 1.
    runTimersUntil(host.clockNow() + (millis || 1));
  },
  advanceTimersToNextTimer(): void {
    requireFakeTimers();
    host.stepTowards(host.dueAt(true));
  },
  runOnlyPendingTimers: () => runTimersUntil(host.dueAt(false)),
  runAllTimers(): void {
    requireFakeTimers();
    for (let count = 0; host.stepTowards(host.dueAt(true)); count++) {
      if (count === MOST_TIMERS) throw new Error(`Stopped after ${MOST_TIMERS} timers, since they seem never to end`);
    }
  },
  getTimerCount(): number {
    requireFakeTimers();
    return host.timerCount();
  },
  clearAllTimers(): void {
    requireFakeTimers();
    host.clearTimers();
  },
};
