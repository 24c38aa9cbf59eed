import type { Opaque } from "#core/builtin/index";

export type Codec = Opaque<"CodecSession">;
export type Format = "RAW" | "ZLIB" | "GZIP" | "ZLIB_OR_GZIP" | "BROTLI" | "ZSTD";
export type Flush = "NONE" | "SYNC" | "FULL" | "FINISH";

/** Output that reaches the limit may have more behind it. Otherwise, unused input lies after the end of the stream. */
export type Progress = [output: Uint8Array<ArrayBuffer>, used: number];

export interface CodecSettings {
  level: number;
  windowBits: number;
  strategy: number;
  dictionary: Uint8Array | undefined;
  parameters: [key: number, value: number][];
  /** -1 for an unknown size. */
  pledgedSize: number;
}

interface CompressionHost {
  open(format: Format, compresses: boolean, settings?: CodecSettings): Codec;
  process(codec: Codec, input: Uint8Array, flush: Flush, limit: number): Progress;
  processLater(
    codec: Codec,
    input: Uint8Array,
    flush: Flush,
    limit: number,
    done: (error: Error | null, progress: Progress) => void,
  ): void;
  tune(codec: Codec, level: number, strategy: number): void;
  close(codec: Codec): void;
  crc32(bytes: ArrayBufferView, start: number): number;
  zstdErrors(): Record<string, number>;
}

export const host = import.meta.host as CompressionHost;
