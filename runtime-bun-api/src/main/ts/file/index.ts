import type { S3File } from "#bun/s3/file";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import {
  Blob,
  type BlobSource,
  blobSource,
  type FileSource,
  fileOf,
  MAKE_SLICE,
  normalizeType,
} from "#core/web/blob/blob";
import { host as blobs, type FileName } from "#core/web/blob/host";
import { decodeText, viewOf } from "#core/web/bytes";
import { INSPECT, INTERNAL } from "#core/web/idl";
import type { FileSink } from "./sink";
import type { WriteOptions } from "./write";

interface Stats {
  mtimeMs: number;
}

interface Fs {
  statSync(path: string): Stats;
  fstatSync(descriptor: number): Stats;
  promises: { unlink(path: string): Promise<void> };
}

function fs(): Fs {
  return import.meta.load<typeof import("#node/process/modules")>("#node/process/modules").getBuiltinModule("fs") as Fs;
}

export function toFileName(file: unknown): FileName {
  if (typeof file === "number") {
    if (!Number.isInteger(file) || file < 0 || file >= 2 ** 31)
      throw invalidArgValue("fd", file, "must be a file descriptor");
    return file;
  }
  const bytes = typeof file === "string" ? undefined : viewOf(file);
  let path = bytes ? decodeText(bytes) : file;
  if (typeof path !== "string" && (typeof path !== "object" || path === null || !("href" in path))) {
    throw invalidArgType("path", ["string", "number", "URL", "Uint8Array"], file);
  }
  if (typeof path !== "string" || path.startsWith("file://")) {
    path = import.meta.load<typeof import("#node/url/file-urls")>("#node/url/file-urls").fileURLToPath(path);
  }
  if ((path as string).includes("\0"))
    throw invalidArgValue("path", path, "must be a string, Uint8Array, or URL without null bytes");
  return path as string;
}

/** A Blob on a file, which is touched only when it is read or written. */
export class BunFile extends Blob {
  readonly #file: FileName;

  constructor(source: FileSource, type?: string) {
    super(undefined, { type, [INTERNAL]: source });
    this.#file = fileOf(source);
  }

  get name(): string | undefined {
    return typeof this.#file === "string" ? this.#file : undefined;
  }

  override get type(): string {
    return (
      super.type ||
      import.meta
        .load<typeof import("#core/web/blob/mime-types")>("#core/web/blob/mime-types")
        .mimeTypeOf(this.name ?? "")
    );
  }

  get lastModified(): number {
    return blobs.size(this.#file) === undefined ? 0 : Math.trunc(this.#stat().mtimeMs);
  }

  #stat(): Stats {
    return typeof this.#file === "string" ? fs().statSync(this.#file) : fs().fstatSync(this.#file);
  }

  async exists(): Promise<boolean> {
    return blobs.size(this.#file) !== undefined;
  }
  async stat(): Promise<Stats> {
    return this.#stat();
  }

  async unlink(): Promise<void> {
    if (typeof this.#file !== "string") throw invalidArgValue("file", this.#file, "must have a path to be deleted");
    await fs().promises.unlink(this.#file);
  }

  delete(): Promise<void> {
    return this.unlink();
  }

  write(content: unknown, options?: WriteOptions): Promise<number> {
    return import.meta.load<typeof import("./write")>("./write").write(this, content, options);
  }

  writer(options?: { highWaterMark?: number }): FileSink {
    const { FileSink } = import.meta.load<typeof import("./sink")>("./sink");
    return new FileSink(this.#file, options);
  }

  override [MAKE_SLICE](source: BlobSource, type: string): Blob {
    return new BunFile(source as FileSource, type || super.type);
  }

  [INSPECT](): object {
    const { path, descriptor } = blobSource(this) as FileSource;
    return {
      name: path === undefined ? `FileRef (fd: ${descriptor})` : `FileRef ("${path}")`,
      fields: { type: this.type },
    };
  }
}

export function isS3Url(name: unknown): name is string {
  return typeof name === "string" && name.startsWith("s3://");
}

export function s3File(name: unknown, options?: object): S3File {
  return import.meta.load<typeof import("#bun/s3/file")>("#bun/s3/file").S3File.at(name, options);
}

export function file(name: unknown, options?: { type?: string }): BunFile | S3File {
  if (isS3Url(name)) return s3File(name, options);
  const named = toFileName(name);
  const source =
    typeof named === "string"
      ? { path: named, start: 0, end: Infinity }
      : { descriptor: named, start: 0, end: Infinity };
  return new BunFile(source, normalizeType(options?.type));
}

export const stdin = file(0);
export const stdout = file(1);
export const stderr = file(2);
