import type { ByteSource, View } from "./byte-source";
import { type ReadableState, ReadLock, type ReadRequest } from "./readable-state";
import { ignore } from "./support";
import { ValueSource } from "./value-source";

function copyOf({ buffer, byteOffset, byteLength }: View): View {
  return new Uint8Array(buffer.slice(byteOffset, byteOffset + byteLength));
}

/** The branches of a byte stream are byte streams, and each gets its own copy of a chunk. */
export function tee(stream: ReadableState): ReadableState[] {
  const lock = new ReadLock(stream);
  const bytes = "serveInto" in stream ? import.meta.load<typeof import("./byte-source")>("./byte-source") : undefined;
  const branches: ReadableState[] = [0, 1].map(() =>
    bytes ? new bytes.ByteSource(0) : new ValueSource({ highWaterMark: 1 }),
  );
  const reasons: unknown[] = [];
  const bothCanceled = Promise.withResolvers<void>();
  let cancelCount = 0;
  let reading = false;
  let readAgain: ReadableState | undefined;

  function deliver(chunk: unknown): void {
    readAgain = undefined;
    const second = bytes && branches[1].acceptsChunks ? copyOf(chunk as View) : chunk;
    branches[0].enqueue(chunk);
    branches[1].enqueue(second);
    reading = false;
    if (readAgain) pull(readAgain);
  }

  function close(): void {
    for (const branch of branches) {
      try {
        branch.requestClose();
        if (bytes && branch.status === "closed" && (branch as ByteSource).offer()) (branch as ByteSource).respond(0);
      } catch (error) {
        branch.error(error);
      }
    }
    bothCanceled.resolve();
  }

  function pull(branch: ReadableState): void {
    readAgain = reading ? branch : undefined;
    if (reading) return;
    reading = true;
    // The delay lets an error of the stream reach the branches before a chunk that was read at once.
    const request: ReadRequest = {
      chunk: chunk => Promise.resolve().then(() => deliver(chunk)),
      close: () => cancelCount < 2 && close(),
      error: ignore,
    };
    // A source may count on being offered a buffer whenever its reader brought one.
    const wanted = bytes && (branch as ByteSource).offer()?.length;
    lock.bringsBuffers = Boolean(wanted);
    if (wanted) (stream as ByteSource).serveInto(new Uint8Array(wanted), 1, request, lock);
    else lock.read(request);
  }

  branches.forEach((branch, index) => {
    branch.begin({
      pull: () => pull(branch),
      cancel(reason) {
        reasons[index] = reason;
        if (++cancelCount === 2) bothCanceled.resolve(stream.cancel(reasons));
        return bothCanceled.promise;
      },
    });
  });
  lock.closed.promise.catch(reason => {
    for (const branch of branches) branch.error(reason);
    bothCanceled.resolve();
  });
  return branches;
}
