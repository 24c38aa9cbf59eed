import { defineHidden, INSPECT } from "#core/web/idl";
import { S3File } from "./file";
import { fromEnvironment, type Settings, summarize, withOptions } from "./settings";

export class S3Client {
  readonly #settings: Settings;

  constructor(options?: unknown) {
    this.#settings = withOptions(fromEnvironment(), options);
  }

  file(path: unknown, options?: unknown): S3File {
    return S3File.at(path, options, this.#settings);
  }

  write(path: unknown, data: unknown, options?: unknown): Promise<number> {
    return this.file(path, options).write(data);
  }

  presign(path: unknown, options?: object): string {
    return this.file(path).presign(options);
  }

  delete(path: unknown, options?: unknown): Promise<boolean> {
    return this.file(path, options).delete();
  }

  unlink(path: unknown, options?: unknown): Promise<boolean> {
    return this.delete(path, options);
  }

  exists(path: unknown, options?: unknown): Promise<boolean> {
    return this.file(path, options).exists();
  }

  stat(path: unknown, options?: unknown) {
    return this.file(path, options).stat();
  }

  async size(path: unknown, options?: unknown): Promise<number> {
    return (await this.stat(path, options)).size;
  }

  list(input?: unknown, options?: unknown): Promise<object> {
    return import.meta.load<typeof import("./list")>("./list").list(withOptions(this.#settings, options), input);
  }

  [INSPECT](): object {
    return summarize("S3Client", this.#settings.bucket, this.#settings);
  }
}

// Each static method is that of a client made from the environment.
for (const name of ["file", "write", "presign", "delete", "unlink", "exists", "stat", "size", "list"] as const) {
  defineHidden(S3Client, name, (...args: unknown[]) => Reflect.apply(S3Client.prototype[name], new S3Client(), args));
}

export const s3 = new S3Client();
