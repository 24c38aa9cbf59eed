import type { ReadableByteStreamController } from "#core/web/streams/byte-controller";
import { ReadableStream } from "#core/web/streams/readable";
import type { FileHandle } from "./file-handle";

const CHUNK_BYTES = 16 * 1024;

/** A byte stream of the rest of a file. It ends early if the handle is closed. */
export function toWebStream(handle: FileHandle, autoClose: boolean): ReadableStream {
  const release = () => (autoClose ? handle.close() : undefined);
  return new ReadableStream({
    type: "bytes",
    autoAllocateChunkSize: CHUNK_BYTES,
    cancel: release,
    async pull(given: unknown) {
      const controller = given as ReadableByteStreamController;
      const request = controller.byobRequest;
      const count = handle.fd < 0 ? 0 : Reflect.get(await handle.read(request?.view), "bytesRead");
      if (count === 0) {
        await release();
        controller.close();
      }
      request?.respond(count);
    },
  });
}
