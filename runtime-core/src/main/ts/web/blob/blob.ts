import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { concatBytes, decodeText, viewOf } from "../bytes";
import { encodeUtf8 } from "../encoding/utf8";
import {
  defineInterface,
  INTERNAL,
  isObject,
  requireArguments,
  SERIALIZE,
  type Serialized,
  toDictionary,
  toUsvString,
} from "../idl";
import type { ReadableStream } from "../streams/readable";
import type { FormData } from "./form-data";
import { type FileName, host } from "./host";

/** Shared between blobs, so never to be changed or shown to a program. */
export interface MemorySource {
  bytes: Uint8Array;
}

/** `end` is Infinity for a range that runs to the end of the file. */
export type FileSource = {
  bytes?: undefined;
  start: number;
  end: number;
  /** Only a remote file has it, and only the blob's own methods can read such a one. Gives a URL to download it from. */
  link?: () => string;
} & ({ path: string; descriptor?: undefined } | { path?: undefined; descriptor: number });

export type BlobSource = MemorySource | FileSource;

export interface BlobOptions {
  type?: string;
  /** A facade's way to make a blob on a source, with its type as given. */
  [INTERNAL]?: BlobSource;
}

/** The method that makes a slice, for a subclass whose slices are of its own kind. */
export const MAKE_SLICE: unique symbol = Symbol("makeSlice");

export function fileOf(source: FileSource): FileName {
  if (source.link) throw invalidArgValue("file", source.path, "is remote, so read it first with bytes() or stream()");
  return source.path ?? source.descriptor;
}

/** Bun adds a charset to these. */
const TEXT_TYPES = new Set(["text/plain", "text/html", "text/css", "text/javascript", "application/json"]);

export function normalizeType(type: unknown): string {
  const text = type === undefined ? "" : `${type}`;
  if (text === "" || /[^ -~]/.test(text)) return "";
  const lower = text.toLowerCase();
  return TEXT_TYPES.has(lower) ? `${lower};charset=utf-8` : lower;
}

function joinParts(parts: unknown): MemorySource {
  if (parts === undefined) return { bytes: new Uint8Array() };
  if (!isObject(parts) || !(Symbol.iterator in parts)) throw invalidArgType("sources", "a sequence", parts);
  const given = viewOf(parts) ? [parts] : [...(parts as Iterable<unknown>)];
  const pieces = given.map(part => (isBlob(part) ? blobBytesNow(part) : (viewOf(part) ?? encodeUtf8(`${part}`))));
  // Only memory that the program still holds needs to be copied.
  return { bytes: given.length === 1 && !viewOf(given[0]) ? pieces[0] : concatBytes(pieces) };
}

function toOffset(index: unknown, size: number, fallback: number): number {
  if (index === undefined) return fallback;
  const whole = Math.trunc(Number(index)) || 0;
  return whole < 0 ? Math.max(size + whole, 0) : Math.min(whole, size);
}

export let isBlob: (value: unknown) => value is Blob;
export let blobSource: (blob: Blob) => BlobSource;

export class Blob {
  readonly #source: BlobSource;
  readonly #type: string;

  static {
    isBlob = value => isObject(value) && #source in value;
    blobSource = blob => blob.#source;
  }

  constructor(parts: Iterable<unknown> | undefined = undefined, options: BlobOptions | undefined = undefined) {
    const source = options?.[INTERNAL];
    this.#source = source ?? joinParts(parts);
    const { type } = toDictionary(options, "options");
    this.#type = source ? (type ?? "") : normalizeType(type);
  }

  get size(): number {
    const source = this.#source;
    if (source.bytes) return source.bytes.length;
    return Math.max(0, Math.min(source.end, host.size(fileOf(source)) ?? 0) - source.start);
  }

  get type(): string {
    return this.#type;
  }

  /** As in Bun, the type may take the place of either offset. */
  slice(...args: [start?: unknown, end?: unknown, type?: unknown]): Blob {
    const typeAt = args.findIndex((argument, index) => index === 2 || typeof argument === "string");
    const [start, end] = typeAt < 0 ? args : args.slice(0, typeAt);
    const source = this.#source;
    const needsSize = source.bytes || Number(start) < 0 || Number(end) < 0;
    const size = needsSize ? this.size : source.end - source.start;
    const from = toOffset(start, size, 0);
    const to = Math.max(from, toOffset(end, size, size));
    const part = source.bytes
      ? { bytes: source.bytes.subarray(from, to) }
      : { ...source, start: source.start + from, end: source.start + to };
    return this[MAKE_SLICE](part, normalizeType(args[typeAt]));
  }

  [SERIALIZE](): Serialized {
    const source = this.#source;
    const fileDetails = this instanceof File ? [this.name, this.lastModified] : [];
    return ["#core/web/blob/blob", source.bytes ? { bytes: source.bytes.slice() } : source, this.type, ...fileDetails];
  }

  [MAKE_SLICE](source: BlobSource, type: string): Blob {
    return createBlob(source, type);
  }

  async text(): Promise<string> {
    const source = this.#source;
    return source.bytes ? decodeText(source.bytes) : host.readText(fileOf(source), source.start, source.end);
  }

  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return this.#copy();
  }
  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.#copy()).buffer;
  }
  async json(): Promise<unknown> {
    return JSON.parse(await this.text());
  }

  async formData(): Promise<FormData> {
    return import.meta.load<typeof import("./form-data")>("./form-data").decodeFormData(await this.#copy(), this.#type);
  }

  stream(chunkSize: number | undefined = undefined): ReadableStream<Uint8Array> {
    return import.meta.load<typeof import("./stream")>("./stream").streamSource(this.#source, chunkSize);
  }

  #copy(): Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>> {
    const source = this.#source;
    return source.bytes ? source.bytes.slice() : host.readBytes(fileOf(source), source.start, source.end);
  }
}

export class File extends Blob {
  readonly #name: string;
  readonly #lastModified: number;

  constructor(...args: [parts: Iterable<unknown>, name: string, options?: BlobOptions & { lastModified?: number }]) {
    requireArguments(args, 2);
    super(args[0], args[2]);
    this.#name = toUsvString(args[1]);
    const lastModified = args[2]?.lastModified;
    this.#lastModified = lastModified === undefined ? Date.now() : Math.trunc(Number(lastModified)) || 0;
  }

  get name(): string {
    return this.#name;
  }
  get lastModified(): number {
    return this.#lastModified;
  }
}

defineInterface(Blob, ["size", "type"]);
defineInterface(File, ["name", "size", "type", "lastModified"]);

/** The blob takes the source over, without a copy. */
export function createBlob(source: BlobSource, type = ""): Blob {
  return new Blob(undefined, { type, [INTERNAL]: source });
}

export function createFile(source: BlobSource, name: string, type: string, lastModified?: number): File {
  return new File([], name, { type, lastModified, [INTERNAL]: source });
}

export function revive(source: BlobSource, type: string, name?: string, lastModified?: number): Blob {
  return name === undefined ? createBlob(source, type) : createFile(source, name, type, lastModified);
}

/** Blocks to read a file. The result may be the blob's own memory. */
export function blobBytesNow(blob: Blob): Uint8Array {
  const source = blobSource(blob);
  return source.bytes ? source.bytes : host.readNow(fileOf(source), source.start, source.end);
}
