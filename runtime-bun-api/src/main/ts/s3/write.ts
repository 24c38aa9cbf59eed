import { invalidArgType, invalidState } from "#core/errors/index";
import { Blob, blobSource, isBlob } from "#core/web/blob/blob";
import { mimeTypeOf } from "#core/web/blob/mime-types";
import { toBytes, viewOf } from "#core/web/bytes";
import { isObject } from "#core/web/idl";
import type { Resource } from "./resource";
import { Upload } from "./upload";

function startUpload(resource: Resource): Upload {
  return new Upload(resource, resource.settings.type ?? mimeTypeOf(resource.name));
}

/** A copy, because the program may reuse its buffer before the bytes are sent. */
function ownBytes(chunk: unknown): Uint8Array {
  return typeof chunk === "string" ? toBytes(chunk, "chunk") : toBytes(chunk, "chunk").slice();
}

async function writeChunks(resource: Resource, chunks: AsyncIterable<unknown>): Promise<number> {
  const upload = startUpload(resource);
  try {
    for await (const chunk of chunks) {
      upload.add(ownBytes(chunk));
      await upload.drain(resource.settings.queueSize);
    }
  } catch (error) {
    await upload.abort(error);
    throw error;
  }
  return upload.finish();
}

export function write(resource: Resource, data: unknown): Promise<number> {
  if (data === undefined || data === null)
    throw invalidArgType("data", ["string", "Blob", "TypedArray", "Response"], data);
  if (!isObject(data) || viewOf(data))
    return startUpload(resource).sendWhole(ownBytes(isObject(data) ? data : `${data}`));
  if (Symbol.asyncIterator in data) return writeChunks(resource, data as AsyncIterable<unknown>);
  if ("bodyUsed" in data && "body" in data) return write(resource, data.body ?? "");
  const blob = isBlob(data) ? data : new Blob(Array.isArray(data) ? data : [data]);
  const { bytes } = blobSource(blob);
  return bytes ? startUpload(resource).sendWhole(bytes) : writeChunks(resource, blob.stream());
}

export class NetworkSink {
  readonly #upload: Upload;
  readonly #stat: () => Promise<unknown>;
  #flushed = 0;
  #ending: Promise<number> | undefined;

  constructor(resource: Resource, stat: () => Promise<unknown>) {
    this.#upload = startUpload(resource);
    this.#stat = stat;
  }

  write(chunk: unknown): number {
    if (this.#ending !== undefined) throw invalidState("The upload has ended");
    const bytes = ownBytes(chunk);
    this.#upload.add(bytes);
    return bytes.length;
  }

  /** Waits for the full parts. S3 takes no smaller one, except as the last. */
  async flush(): Promise<number> {
    const count = this.#upload.bytesInParts - this.#flushed;
    this.#flushed += count;
    await this.#upload.drain(0);
    return count;
  }

  /** With an error, the upload is abandoned and no object is made. */
  end(error?: unknown): Promise<number> {
    this.#ending ??= error === undefined ? this.#upload.finish() : this.#upload.abort(error).then(() => 0);
    return this.#ending;
  }

  close(): Promise<number> {
    return this.end();
  }

  stat(): Promise<unknown> {
    return this.#stat();
  }

  // These are a FileSink's ways to size its buffer and to let go of a pipe. An upload has neither.
  start(): void {}
  ref(): void {}
  unref(): void {}
}
