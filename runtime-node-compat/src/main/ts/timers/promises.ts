import { setImmediate, setInterval, setTimeout, type TimerOptions } from "#core/loop/timer-promises";

const scheduler = {
  wait: (delay: number, options?: TimerOptions) => setTimeout(delay, undefined, options),
  yield: () => setImmediate(),
};

export default { setTimeout, setImmediate, setInterval, scheduler };
