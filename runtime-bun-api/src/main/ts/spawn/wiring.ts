import { invalidArgValue, invalidState } from "#core/errors/index";
import { host, type Wire } from "#core/spawn/host";
import { blobBytesNow, blobSource, fileOf, isBlob } from "#core/web/blob/blob";
import { viewOf } from "#core/web/bytes";
import type { Body } from "#core/web/fetch/body";
import type { ReadableStream } from "#core/web/streams/readable";

const streams = () => import.meta.load<typeof import("#core/web/streams/readable")>("#core/web/streams/readable");

/** Turns the stdio options into wires. Disposing of it closes the files that it opened for the child. */
export class Wiring {
  readonly wires: Wire[] = [];
  /** What is to be written to each pipe that the program will not write to itself. */
  readonly inputs: (Uint8Array | ReadableStream | undefined)[] = [];
  readonly #opened: number[] = [];

  add(entries: unknown[]): void {
    for (const entry of entries) this.wires.push(this.#toWire(entry, this.wires.length));
  }

  #toWire(entry: unknown, index: number): Wire {
    if (entry == null || entry === "ignore") return "ignore";
    if (entry === "inherit") return index;
    if (entry === "pipe" || (entry === "socket-fd" && index > 2)) return "pipe";
    if (typeof entry === "number" && Number.isInteger(entry) && entry >= 0) return entry;
    const isOutput = index === 1 || index === 2;
    const source = isBlob(entry) ? blobSource(entry) : undefined;
    if (source && !source.bytes && (isOutput || (source.start === 0 && source.end >= Number.MAX_SAFE_INTEGER))) {
      const file = fileOf(source);
      if (typeof file === "number") return file;
      this.#opened.push(host.openFile(file, isOutput));
      return this.#opened.at(-1) as number;
    }
    const input = isOutput ? undefined : toInput(entry);
    if (input === undefined) throw invalidArgValue(`stdio[${index}]`, entry, "is not something that a child can use");
    this.inputs[index] = input;
    return "pipe";
  }

  dispose(): void {
    for (const descriptor of this.#opened.splice(0)) host.closeDescriptor(descriptor);
  }
}

function toInput(entry: unknown): Uint8Array | ReadableStream | undefined {
  const bytes = isBlob(entry) ? blobBytesNow(entry) : viewOf(entry);
  if (bytes || typeof entry !== "object") return bytes;
  if (streams().isReadableStream(entry)) {
    if (entry.locked) throw invalidState("The ReadableStream is locked", TypeError);
    return entry;
  }
  const { takeContent } = import.meta.load<typeof import("#core/web/fetch/body")>("#core/web/fetch/body");
  if (!("bodyUsed" in (entry as object))) return undefined;
  const content = takeContent(entry as Body) ?? "";
  const { readBytes, toStream } = import.meta.load<typeof import("#core/web/fetch/content")>("#core/web/fetch/content");
  if (typeof content === "string" || "bytes" in content) return readBytes(content) as Uint8Array;
  return "blob" in content ? blobBytesNow(content.blob) : toStream(content);
}
