import { on, WATERMARKS } from "#node/events/helpers";
import type { Interface } from "./interface";

/** Listens at once, so that no line is lost before the first `next`. */
export function linesOf(rl: Interface, highWaterMark: number): AsyncIterableIterator<string> {
  const pace = { pause: () => rl.closed || rl.pause(), resume: () => rl.closed || rl.resume() };
  const source = Object.assign(Object.create(rl), pace, {
    on: rl.on.bind(rl),
    removeListener: rl.removeListener.bind(rl),
  });
  const events = on(source, "line", { close: ["close"], highWaterMark });
  const toLine = ({ done, value }: IteratorResult<unknown[]>) =>
    ({ done, value: value?.[0] }) as IteratorResult<string>;
  return {
    [WATERMARKS]: Reflect.get(events, WATERMARKS),
    next: () => events.next().then(toLine),
    return: async () => toLine((await events.return?.()) ?? { done: true, value: undefined }),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
