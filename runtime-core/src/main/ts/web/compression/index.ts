import { type Codec, type Flush, type Format, host, type Progress } from "#core/compression/host";
import { codedError, invalidArgValue } from "#core/errors/index";
import { toBytes } from "../bytes";
import { defineInterface } from "../idl";
import type { ReadableStream } from "../streams/readable";
import { TransformStream, type TransformStreamDefaultController } from "../streams/transform";
import type { WritableStream } from "../streams/writable";

const CHUNK_BYTES = 64 * 1024;
const FORMATS = new Map<string, Format>([
  ["gzip", "GZIP"],
  ["deflate", "ZLIB"],
  ["deflate-raw", "RAW"],
  ["brotli", "BROTLI"],
  ["zstd", "ZSTD"],
]);

function advance(codec: Codec, input: Uint8Array, flush: Flush): Promise<Progress> {
  return new Promise((resolve, reject) => {
    host.processLater(codec, input, flush, CHUNK_BYTES, (cause, progress) => {
      if (cause) reject(Object.assign(new TypeError(cause.message, { cause }), { code: Reflect.get(cause, "code") }));
      else resolve(progress);
    });
  });
}

async function feed(codec: Codec, input: Uint8Array, flush: Flush, controller: TransformStreamDefaultController) {
  let rest = input;
  for (let full = true; full; ) {
    const [output, used] = await advance(codec, rest, flush);
    if (output.length > 0) controller.enqueue(output);
    rest = rest.subarray(used);
    full = output.length === CHUNK_BYTES;
  }
  if (rest.length > 0) {
    throw codedError(TypeError, "ERR_TRAILING_JUNK_AFTER_STREAM_END", "Bytes follow the end of the compressed stream");
  }
}

function createStream(name: unknown, compresses: boolean): TransformStream<unknown, Uint8Array> {
  const format = FORMATS.get(`${name}`);
  if (format === undefined) throw invalidArgValue("format", name, `must be one of: ${[...FORMATS.keys()].join(", ")}`);
  const codec = host.open(format, compresses);
  return new TransformStream({
    transform: (chunk, controller) => feed(codec, toBytes(chunk, "chunk"), "NONE", controller),
    flush: controller => feed(codec, new Uint8Array(0), "FINISH", controller).finally(() => host.close(codec)),
  });
}

export class CompressionStream {
  readonly #stream: TransformStream<unknown, Uint8Array>;

  constructor(format: string) {
    this.#stream = createStream(format, true);
  }

  get readable(): ReadableStream<Uint8Array> {
    return this.#stream.readable;
  }

  get writable(): WritableStream<unknown> {
    return this.#stream.writable;
  }
}

export class DecompressionStream {
  readonly #stream: TransformStream<unknown, Uint8Array>;

  constructor(format: string) {
    this.#stream = createStream(format, false);
  }

  get readable(): ReadableStream<Uint8Array> {
    return this.#stream.readable;
  }

  get writable(): WritableStream<unknown> {
    return this.#stream.writable;
  }
}

defineInterface(CompressionStream, ["readable", "writable"]);
defineInterface(DecompressionStream, ["readable", "writable"]);
