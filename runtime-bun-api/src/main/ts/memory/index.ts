import { gc } from "#bun/process/index";
import { invalidArgType, notImplemented } from "#core/errors/index";
import { validateInteger, validateString, validateUint32 } from "#core/errors/validate";
import { toBytes, viewOf } from "#core/web/bytes";
import { asBuffer } from "#node/buffer/buffer";

const host = import.meta.host as {
  map(path: string, offset: number, size: number, shared: unknown): ArrayBuffer;
  readText(path: string): string;
};

const NEWLINE = 10;

/** The JVM has no memory that is not zeroed. */
export function allocUnsafe(size: unknown): Uint8Array {
  validateUint32(size, "size");
  return new Uint8Array(size);
}

export function indexOfLine(buffer: unknown, offset: unknown = 0): number {
  const bytes = viewOf(buffer);
  if (!bytes) throw invalidArgType("buffer", ["ArrayBuffer", "TypedArray", "DataView"], buffer);
  return bytes.indexOf(NEWLINE, Math.max(0, Number(offset)));
}

export function mmap(path: unknown, options?: Record<string, unknown>): Uint8Array {
  validateString(path, "path");
  const [offset, size] = [Number(options?.offset ?? 0), Number(options?.size ?? Number.MAX_SAFE_INTEGER)];
  validateInteger(offset, "options.offset", 0);
  validateInteger(size, "options.size", 0);
  return new Uint8Array(host.map(path, offset, size, options?.shared ?? true));
}

export function shrink(): void {
  gc(true);
}

export function generateHeapSnapshot(): never {
  throw notImplemented("Bun.generateHeapSnapshot");
}

export const unsafe = {
  arrayBufferToString: (buffer: unknown) =>
    asBuffer(toBytes(buffer, "buffer")).toString(buffer instanceof Uint16Array ? "utf16le" : "latin1"),
  memoryFootprint: () => 1024 * Number(/^Pss:\s*(\d+)/m.exec(host.readText("/proc/self/smaps_rollup"))?.[1]),
};
