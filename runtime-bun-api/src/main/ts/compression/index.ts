import { type Codec, type CodecSettings, type Format, host } from "#core/compression/host";
import { validateInteger } from "#core/errors/validate";
import { toBytes } from "#core/web/bytes";

type Options = Record<string, unknown> | undefined | null;

const NO_LIMIT = 2 ** 31 - 9;
const ZSTD_LEVEL = 100;
const DEFAULTS: CodecSettings = {
  level: -1,
  windowBits: 15,
  strategy: 0,
  dictionary: undefined,
  parameters: [],
  pledgedSize: -1,
};

const buffers = () => import.meta.load<typeof import("#node/buffer/buffer")>("#node/buffer/buffer");

function whole(output: Uint8Array): Uint8Array {
  if (output.length >= NO_LIMIT) throw new RangeError("The result is larger than a buffer can be");
  return output;
}

function finish(input: Uint8Array, codec: Codec): Uint8Array {
  try {
    return whole(host.process(codec, input, "FINISH", NO_LIMIT)[0]);
  } finally {
    host.close(codec);
  }
}

function finishLater(input: Uint8Array, codec: Codec): Promise<Uint8Array> {
  return new Promise<Uint8Array>((resolve, reject) => {
    host.processLater(codec, input, "FINISH", NO_LIMIT, (error, progress) => {
      host.close(codec);
      if (error) reject(error);
      else resolve(progress[0]);
    });
  }).then(output => buffers().asBuffer(whole(output)));
}

function deflate(format: Format, data: unknown, options: Options): Uint8Array {
  const { level = -1, strategy = 0, memLevel = 8, library } = options ?? {};
  validateInteger(level, "level", -1, library === "libdeflate" ? 12 : 9);
  validateInteger(strategy, "strategy", 0, 4);
  validateInteger(memLevel, "memLevel", 1, 9);
  return finish(toBytes(data, "data"), host.open(format, true, { ...DEFAULTS, level: Math.min(level, 9), strategy }));
}

function inflate(format: Format, data: unknown, options: Options): Uint8Array {
  const bits = options?.windowBits;
  const chosen =
    typeof bits !== "number" ? format : bits < 0 ? "RAW" : bits < 16 ? "ZLIB" : bits < 32 ? "GZIP" : "ZLIB_OR_GZIP";
  return finish(toBytes(data, "data"), host.open(chosen, false));
}

function zstdEncoding(data: unknown, options: Options): [Uint8Array, Codec] {
  const input = toBytes(data, "data");
  const level = options?.level ?? 3;
  validateInteger(level, "level", 1, 22);
  return [
    input,
    host.open("ZSTD", true, { ...DEFAULTS, parameters: [[ZSTD_LEVEL, level]], pledgedSize: input.length }),
  ];
}

const zstdDecoding = (data: unknown): [Uint8Array, Codec] => [toBytes(data, "data"), host.open("ZSTD", false)];

export const gzipSync = (data: unknown, options?: Options) => deflate("GZIP", data, options);
export const deflateSync = (data: unknown, options?: Options) => deflate("RAW", data, options);
export const gunzipSync = (data: unknown, options?: Options) => inflate("GZIP", data, options);
export const inflateSync = (data: unknown, options?: Options) => inflate("RAW", data, options);
export const zstdCompressSync = (data: unknown, options?: Options) =>
  buffers().asBuffer(finish(...zstdEncoding(data, options)));
export const zstdDecompressSync = (data: unknown) => buffers().asBuffer(finish(...zstdDecoding(data)));
export const zstdCompress = (data: unknown, options?: Options) => finishLater(...zstdEncoding(data, options));
export const zstdDecompress = (data: unknown) => finishLater(...zstdDecoding(data));
