import { gzipSync } from "#bun/compression/index";
import { write } from "#bun/file/write";
import { validateInteger, validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { type Blob, blobBytesNow, createBlob, createFile, type File, isBlob } from "#core/web/blob/blob";
import { toBytes, viewOf } from "#core/web/bytes";

type Bytes = Uint8Array<ArrayBuffer>;
type Globs = string | readonly string[] | undefined;

interface Options {
  compress?: unknown;
  level?: unknown;
}

const host = import.meta.host as {
  pack(files: [name: string, content: Uint8Array][]): Bytes;
  list(archive: Bytes, globs: string[]): Promise<[name: string, content: Bytes, modified: number][]>;
  extract(archive: Bytes, globs: string[], folder: string): Promise<number>;
};

const binaryOf = (value: unknown) => (isBlob(value) ? blobBytesNow(value) : viewOf(value));

function toGlobs(given: Globs = []): string[] {
  const globs = [given].flat();
  for (const glob of globs) validateString(glob, "glob");
  return globs;
}

export class Archive {
  readonly #data: Bytes;
  /** Undefined for no compression. */
  readonly #level: number | undefined;

  constructor(data: unknown, options?: Options) {
    validateObject(data, "data");
    const { compress, level = 6 } = options ?? {};
    validateOneOf(compress, "options.compress", ["gzip", undefined]);
    validateInteger(level, "options.level", 1, 12);
    this.#level = compress ? Math.min(level, 9) : undefined;
    const existing = #data in data ? data.#data : binaryOf(data);
    this.#data = existing
      ? new Uint8Array(existing)
      : host.pack(Object.entries(data).map(([name, content]) => [name, binaryOf(content) ?? toBytes(content, name)]));
  }

  static async write(path: unknown, data: unknown, options?: Options): Promise<void> {
    await write(path, data instanceof Archive && !options ? data : new Archive(data, options));
  }

  get [Symbol.toStringTag](): string {
    return "Archive";
  }

  async bytes(): Promise<Bytes> {
    return this.#level ? (gzipSync(this.#data, { level: this.#level }) as Bytes) : this.#data.slice();
  }

  async blob(): Promise<Blob> {
    return createBlob({ bytes: await this.bytes() });
  }

  async files(glob?: Globs): Promise<Map<string, File>> {
    const entries = await host.list(this.#data, toGlobs(glob));
    return new Map(entries.map(([name, bytes, modified]) => [name, createFile({ bytes }, name, "", modified)]));
  }

  extract(folder: unknown, options?: { glob?: Globs }): Promise<number> {
    validateString(folder, "path");
    return host.extract(this.#data, toGlobs(options?.glob), folder);
  }
}
