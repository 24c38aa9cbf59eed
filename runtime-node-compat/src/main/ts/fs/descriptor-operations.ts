// The operations that take a descriptor.
import { invalidArgType, invalidArgValue, outOfRange } from "#core/errors/index";
import { validateInt32, validateInteger, validateObject } from "#core/errors/validate";
import { viewBytes } from "#core/io/bytes";
import { buffers, type Options, toDescriptor, toLength, toMode, toOwner, toSeconds } from "./arguments";
import { host } from "./host";
import { toBytes } from "./path-operations";
import { toStats } from "./stats";
import { type Task, task } from "./task";

const CURRENT_POSITION = -1;
const DEFAULT_READ_BYTES = 16384;
const VIEWS = ["Buffer", "TypedArray", "DataView"];

function withData(work: Task<number>, data: unknown): Task<number> {
  work.data = data;
  return work;
}

function readPosition(position: unknown, length: number): number | bigint {
  if (position === undefined || position === null) return CURRENT_POSITION;
  if (typeof position === "number") validateInteger(position, "position", -1);
  else if (typeof position !== "bigint") throw invalidArgType("position", ["integer", "bigint"], position);
  else if (position < -1n || position + BigInt(length) >= 2n ** 63n) {
    throw outOfRange("position", `>= -1 && <= ${2n ** 63n - 1n - BigInt(length)}`, position);
  }
  return position;
}

function writePosition(position: unknown): number | bigint {
  return typeof position === "bigint" || Number.isSafeInteger(position) ? (position as number) : CURRENT_POSITION;
}

function readInto(fd: number, buffer: unknown, { offset: start, length: wanted, position }: Options): Task<number> {
  if (!ArrayBuffer.isView(buffer)) throw invalidArgType("buffer", VIEWS, buffer);
  const offset = start ?? 0;
  validateInteger(offset, "offset", 0);
  const room = buffer.byteLength - offset;
  const length = Number(wanted ?? room) | 0;
  const at = readPosition(position, length);
  if (length !== 0) {
    if (buffer.byteLength === 0) throw invalidArgValue("buffer", buffer, "is empty and cannot be written");
    if (length < 0) throw outOfRange("length", ">= 0", length);
    if (length > room) throw outOfRange("length", `<= ${room}`, length);
  }
  return withData(task(host.read, [fd, buffer, length === 0 ? 0 : offset, length, at]), buffer);
}

/** After the descriptor: a buffer with an offset, a length and a position; a buffer with options; or only options. */
function read(fd: unknown, ...args: unknown[]): Task<number> {
  const descriptor = toDescriptor(fd);
  const [buffer, offset, length, position] = args;
  if (args.length > 2 || (typeof offset === "number" && args.length === 2)) {
    if (typeof offset !== "object" || offset === null)
      return readInto(descriptor, buffer, { offset, length, position });
  }
  const hasBuffer = args.length > 1 || ArrayBuffer.isView(buffer);
  const options = (hasBuffer ? offset : buffer) ?? {};
  if (hasBuffer && !ArrayBuffer.isView(buffer)) throw invalidArgType("buffer", VIEWS, buffer);
  validateObject(options, "options");
  const { buffer: target = hasBuffer ? buffer : buffers().Buffer.alloc(DEFAULT_READ_BYTES) } = options;
  return readInto(descriptor, hasBuffer ? buffer : target, options);
}

/** After the descriptor: text with a position and an encoding; or a buffer with options, or with their three values. */
function write(fd: unknown, data: unknown, second?: unknown, third?: unknown, fourth?: unknown): Task<number> {
  const descriptor = toDescriptor(fd);
  if (typeof data === "string") {
    if (third === "hex" && data.length % 2 !== 0) {
      throw invalidArgValue("encoding", third, `is invalid for data of length ${data.length}`);
    }
    const bytes = toBytes(data, typeof third === "string" ? third : undefined);
    return withData(task(host.write, [descriptor, bytes, 0, bytes.byteLength, writePosition(second)]), data);
  }
  if (!ArrayBuffer.isView(data)) throw invalidArgType("buffer", ["string", ...VIEWS], data);
  const options = (
    typeof second === "object" && second ? second : { offset: second, length: third, position: fourth }
  ) as Options;
  const offset = options.offset ?? 0;
  validateInteger(offset, "offset", 0);
  const room = data.byteLength - offset;
  const length = typeof options.length === "number" ? options.length : room;
  if (room < 0) throw outOfRange("offset", `<= ${data.byteLength}`, offset);
  if (length > room) throw outOfRange("length", `<= ${room}`, length);
  if (length < 0) throw outOfRange("length", ">= 0", length);
  validateInt32(length, "length", 0);
  return withData(task(host.write, [descriptor, data, offset, length, writePosition(options.position)]), data);
}

function toViews(list: unknown): Uint8Array[] {
  if (!Array.isArray(list) || !list.every(ArrayBuffer.isView))
    throw invalidArgType("buffers", "ArrayBufferView[]", list);
  return list.map(viewBytes);
}

// Both go through one joined buffer, which keeps them a single transfer.
function readv(fd: unknown, list: unknown, position?: unknown): Task<number> {
  const descriptor = toDescriptor(fd);
  const views = toViews(list);
  const joined = new Uint8Array(views.reduce((size, view) => size + view.length, 0));
  const scatter = (count: number) => {
    for (let i = 0, at = 0; at < count; at += views[i++].length) {
      views[i].set(joined.subarray(at, Math.min(at + views[i].length, count)));
    }
    return count;
  };
  return withData(task(host.read, [descriptor, joined, 0, joined.length, writePosition(position)], scatter), list);
}

function writev(fd: unknown, list: unknown, position?: unknown): Task<number> {
  const descriptor = toDescriptor(fd);
  const joined = buffers().Buffer.concat(toViews(list));
  return withData(task(host.write, [descriptor, joined, 0, joined.length, writePosition(position)]), list);
}

export const transfers = { read, write, readv, writev };

export const descriptorOperations = {
  close: (fd: unknown) => task(host.close, [toDescriptor(fd)]),
  fsync: (fd: unknown) => task(host.fsync, [toDescriptor(fd)]),
  fdatasync: (fd: unknown) => task(host.fdatasync, [toDescriptor(fd)]),
  fstat: (fd: unknown, options?: Options) => task(host.fstat, [toDescriptor(fd), options?.bigint === true], toStats),
  ftruncate: (fd: unknown, length?: unknown) => task(host.ftruncate, [toDescriptor(fd), toLength(length)]),
  fchmod: (fd: unknown, mode: unknown) => task(host.fchmod, [toDescriptor(fd), toMode(mode)]),
  fchown: (fd: unknown, uid: unknown, gid: unknown) =>
    task(host.fchown, [toDescriptor(fd), toOwner(uid, "uid"), toOwner(gid, "gid")]),
  futimes: (fd: unknown, accessed: unknown, modified: unknown) =>
    task(host.futimes, [toDescriptor(fd), toSeconds(accessed, "atime"), toSeconds(modified, "mtime")]),
};
