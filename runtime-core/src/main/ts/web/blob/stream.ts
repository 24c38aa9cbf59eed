import { ByteSource } from "../streams/byte-source";
import { ReadableStream } from "../streams/readable";
import { type BlobSource, fileOf } from "./blob";
import { host } from "./host";

const CHUNK_BYTES = 256 * 1024;

/** A byte stream that reads nothing, and opens no file, before it is asked to. */
export function streamSource(source: BlobSource, chunkSize: number | undefined): ReadableStream<Uint8Array> {
  const limit = chunkSize !== undefined && chunkSize >= 1 ? Math.min(Math.trunc(chunkSize), 2 ** 30) : CHUNK_BYTES;
  const stream = new ByteSource(0);
  let offset = 0;
  let reader: object | undefined;

  function deliver(chunk: Uint8Array<ArrayBuffer>): void {
    offset += chunk.length;
    if (chunk.length > 0) stream.enqueue(chunk);
    else if (stream.acceptsChunks) {
      stream.requestClose();
      if (stream.offer()) stream.respond(0);
    }
  }

  function pull(): unknown {
    if (source.bytes) return deliver(source.bytes.slice(offset, offset + limit));
    reader ??= host.openReader(fileOf(source), source.start, source.end);
    return host.readChunk(reader, limit).then(deliver);
  }

  return new ReadableStream(stream.begin({ pull, cancel: () => reader && host.closeReader(reader) }));
}
