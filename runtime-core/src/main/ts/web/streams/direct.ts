// Bun's `type: "direct"`: the source writes to a sink, and its one `pull` runs at the first read.
import { concatBytes, toBytes } from "../bytes";
import { Outcome } from "./support";
import { ValueSource } from "./value-source";

type Step = ((argument: unknown) => unknown) | undefined;

export function createDirectSource(pull: Step, cancel: Step): ValueSource {
  const source = new ValueSource({ highWaterMark: 0 });
  let written: Uint8Array[] = [];
  let demand: Outcome | undefined;
  let running = false;

  function flush(): number {
    const chunk = concatBytes(written);
    written = [];
    if (chunk.length > 0) source.enqueue(chunk);
    return chunk.length;
  }

  function close(error?: unknown): void {
    flush();
    if (error instanceof Error) source.error(error);
    else source.requestClose();
    demand?.resolve();
  }

  const sink = {
    start() {},
    write(chunk: unknown): number {
      const bytes = toBytes(chunk, "chunk");
      if (!source.acceptsChunks) return 0;
      if (written.push(typeof chunk === "string" ? bytes : bytes.slice()) === 1) Promise.resolve().then(flush);
      return bytes.length;
    },
    /** A source that awaits this goes no faster than its reader. */
    flush(): number | Promise<number> {
      const count = flush();
      if (!source.acceptsChunks || source.queuedSize === 0) return count;
      if (!demand?.pending) demand = new Outcome();
      return demand.promise.then(() => count);
    },
    end: close,
    close,
    error: (reason: unknown) => source.error(reason),
  };

  return source.begin({
    pull() {
      demand?.resolve();
      if (running) return;
      running = true;
      const result = pull?.(sink);
      if (result instanceof Promise) result.then(() => close(), sink.error);
    },
    cancel(reason) {
      demand?.resolve();
      return cancel?.(reason);
    },
  });
}
