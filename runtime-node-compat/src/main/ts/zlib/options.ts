// The kinds of codec, and the checks of their options.
import type { CodecSettings, Flush, Format } from "#core/compression/host";
import { invalidArgType, outOfRange } from "#core/errors/index";
import { isAnyArrayBuffer, viewBytes } from "#core/io/bytes";
import buffer from "#node/buffer/index";
import { constants } from "./constants";
import { invalidParameter } from "./errors";

export const KINDS = {
  Deflate: ["ZLIB", true],
  Inflate: ["ZLIB", false],
  Gzip: ["GZIP", true],
  Gunzip: ["GZIP", false],
  DeflateRaw: ["RAW", true],
  InflateRaw: ["RAW", false],
  Unzip: ["ZLIB_OR_GZIP", false],
  BrotliCompress: ["BROTLI", true],
  BrotliDecompress: ["BROTLI", false],
  ZstdCompress: ["ZSTD", true],
  ZstdDecompress: ["ZSTD", false],
} satisfies Record<string, [Format, compresses: boolean]>;

export type Kind = keyof typeof KINDS;
export type Options = Record<string, unknown>;

export interface Plan {
  format: Format;
  compresses: boolean;
  settings: CodecSettings;
  /** What each of the format's flush constants means. */
  flushes: Flush[];
  flush: number;
  finishFlush: number;
  chunkSize: number;
  maxOutputLength: number;
  rejectsTrailingBytes: boolean;
}

const ZLIB_FLUSHES: Flush[] = ["NONE", "SYNC", "SYNC", "FULL", "FINISH", "SYNC"];
const BROTLI_FLUSHES: Flush[] = ["NONE", "SYNC", "FINISH", "SYNC"];
const ZSTD_FLUSHES: Flush[] = ["NONE", "SYNC", "FINISH"];
const { kMaxLength } = buffer;

/** Undefined and NaN give the fallback. */
export function inRange(value: unknown, name: string, min: number, max: number, fallback: number): number {
  if (value === undefined || Number.isNaN(value)) return fallback;
  if (typeof value !== "number") throw invalidArgType(name, "number", value);
  if (!Number.isFinite(value)) throw outOfRange(name, "a finite number", value);
  if (value < min || value > max)
    throw outOfRange(name, Number.isFinite(max) ? `>= ${min} and <= ${max}` : `>= ${min}`, value);
  return value;
}

function toDictionary(dictionary: unknown): Uint8Array | undefined {
  if (dictionary === undefined) return undefined;
  if (ArrayBuffer.isView(dictionary) || isAnyArrayBuffer(dictionary)) return viewBytes(dictionary);
  throw invalidArgType("options.dictionary", ["Buffer", "TypedArray", "DataView", "ArrayBuffer"], dictionary);
}

function toParameters(format: "BROTLI" | "ZSTD", compresses: boolean, params: unknown): [number, number][] {
  const zstdLast = compresses ? constants.ZSTD_c_overlapLog : constants.ZSTD_d_windowLogMax;
  const last = format === "BROTLI" ? constants.BROTLI_PARAM_NDIRECT : zstdLast;
  const parameters = new Map<number, number>();
  for (const [name, value] of Object.entries(params ?? {})) {
    const key = Number(name);
    if (!(key >= 0 && key <= last) || parameters.has(key)) throw invalidParameter(format, name);
    if (typeof value !== "number" && typeof value !== "boolean")
      throw invalidArgType("options.params[key]", "number", value);
    parameters.set(key, Number(value));
  }
  return [...parameters];
}

function toSettings(format: Format, compresses: boolean, options: Options): CodecSettings {
  const settings = {
    level: -1,
    windowBits: 15,
    strategy: 0,
    dictionary: toDictionary(options.dictionary),
    parameters: [],
    pledgedSize: -1,
  };
  if (format === "BROTLI" || format === "ZSTD") {
    const pledgedSize = inRange(options.pledgedSrcSize, "options.pledgedSrcSize", 0, Number.MAX_SAFE_INTEGER, -1);
    return { ...settings, parameters: toParameters(format, compresses, options.params), pledgedSize };
  }
  // A decoder may take the size of its window from the header.
  if (compresses || format === "RAW" || (options.windowBits !== 0 && options.windowBits !== null)) {
    const least = compresses && format === "GZIP" ? 9 : 8;
    settings.windowBits = inRange(options.windowBits, "options.windowBits", least, 15, 15);
  }
  settings.level = inRange(options.level, "options.level", -1, 9, -1);
  inRange(options.memLevel, "options.memLevel", 1, 9, 8);
  settings.strategy = inRange(options.strategy, "options.strategy", 0, constants.Z_FIXED, 0);
  return settings;
}

export function toPlan(kind: Kind, given: Options | null | undefined): Plan {
  const [format, compresses] = KINDS[kind];
  const options = given || {};
  const flushes = format === "BROTLI" ? BROTLI_FLUSHES : format === "ZSTD" ? ZSTD_FLUSHES : ZLIB_FLUSHES;
  const lastFlush = flushes.length - 1;
  return {
    format,
    compresses,
    settings: toSettings(format, compresses, options),
    flushes,
    chunkSize: inRange(
      options.chunkSize,
      "options.chunkSize",
      constants.Z_MIN_CHUNK,
      constants.Z_MAX_CHUNK,
      constants.Z_DEFAULT_CHUNK,
    ),
    flush: inRange(options.flush, "options.flush", 0, lastFlush, 0),
    finishFlush: inRange(options.finishFlush, "options.finishFlush", 0, lastFlush, flushes.indexOf("FINISH")),
    maxOutputLength: inRange(options.maxOutputLength, "options.maxOutputLength", 1, kMaxLength, kMaxLength),
    rejectsTrailingBytes: options.rejectGarbageAfterEnd === true,
  };
}
