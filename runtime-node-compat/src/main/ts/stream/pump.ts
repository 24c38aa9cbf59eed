// Writes everything that an iterator gives, at the pace of the destination.
import { combine } from "./errors";
import { finished } from "./finished";
import type { Callback, Failure, Sink } from "./types";
import type { WebWritable } from "./web-types";

type Chunks = Iterable<unknown> | AsyncIterable<unknown>;

export async function pumpToNode(chunks: Chunks, sink: Sink, ends: boolean, done: Callback): Promise<void> {
  let failure: Failure;
  let isOver = false;
  let wake: (() => void) | undefined;
  const onDrain = () => wake?.();
  const wait = async () => {
    if (!isOver) {
      await new Promise<void>(resolve => {
        wake = resolve;
      });
    }
    if (failure) throw failure;
  };
  sink.on("drain", onDrain);
  const release = finished(sink, { readable: false }, error => {
    failure = error;
    isOver = true;
    wake?.();
  });
  try {
    if (sink.writableNeedDrain) await wait();
    for await (const chunk of chunks) if (!sink.write(chunk)) await wait();
    if (ends) {
      sink.end();
      await wait();
    }
    done();
  } catch (error) {
    done(combine(failure, error as Error));
  } finally {
    release();
    sink.removeListener("drain", onDrain);
  }
}

export async function pumpToWeb(chunks: Chunks, sink: WebWritable, ends: boolean): Promise<void> {
  const writer = sink.getWriter();
  try {
    for await (const chunk of chunks) {
      await writer.ready;
      // A failed write also rejects `ready`.
      writer.write(chunk).catch(() => {});
    }
    await writer.ready;
    if (ends) await writer.close();
  } catch (error) {
    await writer.abort(error);
    throw error;
  }
}
