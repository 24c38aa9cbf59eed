// Checks of the arguments that many file operations share.
import { invalidArgType, invalidArgValue, outOfRange } from "#core/errors/index";
import { validateAbortSignal, validateInt32, validateInteger, validateUint32 } from "#core/errors/validate";
import { isUint8Array } from "#core/io/bytes";
import { findEncoding, UTF8 } from "#core/io/encodings";
import { constants } from "./constants";
import { host } from "./host";
import type { Signal } from "./task";

export interface Options {
  readonly encoding?: string | null;
  readonly signal?: Signal;
  readonly [name: string]: unknown;
}

type Buffers = typeof import("#node/buffer/buffer");
let loadedBuffers: Buffers | undefined;

/** A program that reads only text never loads Buffer. */
export function buffers(): Buffers {
  loadedBuffers ??= import.meta.load<Buffers>("#node/buffer/buffer");
  return loadedBuffers;
}

export function isUrl(value: unknown): boolean {
  const url = value as { href?: string; protocol?: string; auth?: unknown; path?: unknown } | undefined;
  return Boolean(url?.href && url.protocol && url.auth === undefined && url.path === undefined);
}

function pathText(path: unknown, name: string): string {
  if (isUint8Array(path)) return host.pathText(path);
  if (!isUrl(path)) throw invalidArgType(name, ["string", "Buffer", "URL"], path);
  return import.meta.load<{ fileURLToPath(url: unknown): string }>("#node/url/file-urls").fileURLToPath(path);
}

export function toPath(path: unknown, name = "path"): string {
  const text = typeof path === "string" ? path : pathText(path, name);
  if (text.includes("\0")) throw invalidArgValue(name, text, "must be a string, Uint8Array, or URL without null bytes");
  return text;
}

export function toDescriptor(fd: unknown): number {
  validateInt32(fd, "fd", 0);
  return fd;
}

export function toPathOrDescriptor(file: unknown): string | number {
  return typeof file === "number" && file === (file | 0) ? toDescriptor(file) : toPath(file);
}

const NO_OPTIONS: Options = {};

/** A string stands for the encoding. */
export function toOptions(given: unknown): Options {
  if (given === undefined || given === null || typeof given === "function") return NO_OPTIONS;
  if (typeof given !== "string" && typeof given !== "object")
    throw invalidArgType("options", ["string", "Object"], given);
  const options = typeof given === "string" ? { encoding: given } : (given as Options);
  const { encoding } = options;
  if (encoding && encoding !== "buffer" && findEncoding(encoding) === undefined) {
    throw invalidArgValue("encoding", encoding, "is invalid encoding");
  }
  validateAbortSignal(options.signal, "options.signal");
  return options;
}

/** A name from the file system, in the encoding that was asked for. */
export function encodeName(name: string, encoding: string | null | undefined): string | Uint8Array {
  if (!encoding || findEncoding(encoding) === UTF8) return name;
  const bytes = buffers().asBuffer(host.pathBytes(name));
  return encoding === "buffer" ? bytes : bytes.toString(encoding);
}

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_EXCL, O_SYNC } = constants;
const FLAGS = new Map<unknown, number>();
for (const [letter, access, creation, modifiers] of [
  ["r", O_RDONLY, 0, "s"],
  ["w", O_WRONLY, O_CREAT | O_TRUNC, "x"],
  ["a", O_WRONLY, O_CREAT | O_APPEND, "xs"],
] as const) {
  for (const modifier of ["", ...modifiers]) {
    const bits = creation | (modifier === "x" ? O_EXCL : 0) | (modifier === "s" ? O_SYNC : 0);
    for (const name of [letter + modifier, modifier + letter])
      FLAGS.set(name, bits | access).set(`${name}+`, bits | O_RDWR);
  }
}

export function toFlags(flags: unknown, name = "flags"): number {
  if (flags === undefined || flags === null) return O_RDONLY;
  if (typeof flags === "number") {
    validateInt32(flags, name);
    return flags;
  }
  const bits = FLAGS.get(flags);
  if (bits === undefined) throw invalidArgValue("flags", flags);
  return bits;
}

export function toMode(given: unknown, fallback?: number, name = "mode"): number {
  const mode = given ?? fallback ?? given;
  if (typeof mode === "string") {
    if (!/^[0-7]+$/.test(mode))
      throw invalidArgValue(name, mode, "must be a 32-bit unsigned integer or an octal string");
    return toMode(Number.parseInt(mode, 8), fallback, name);
  }
  validateUint32(mode, name);
  return mode;
}

/** The three bits that `access` and `copyFile` take. */
export function toModeBits(mode: unknown): number {
  if (mode === undefined || mode === null) return 0;
  if (typeof mode !== "number") throw invalidArgType("mode", "integer", mode);
  if (!(mode > -1 && mode < 8)) throw outOfRange("mode", ">= 0 && <= 7", mode);
  return mode | 0;
}

export function toOwner(id: unknown, name: string): number {
  validateInteger(id, name, -1, 2 ** 32 - 1);
  return id;
}

export function toLength(length: unknown = 0): number {
  validateInteger(length, "len");
  return Math.max(length, 0);
}

export function toSeconds(time: unknown, name = "time"): number {
  if (typeof time === "string" && !Number.isNaN(Number(time))) return Number(time);
  if (typeof time === "number" && Number.isFinite(time)) return time < 0 ? Date.now() / 1000 : time;
  if (Object.prototype.toString.call(time) === "[object Date]") return (time as Date).getTime() / 1000;
  throw invalidArgType(name, ["Date", "Time in seconds"], time);
}
