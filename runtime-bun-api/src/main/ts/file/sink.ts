import type { FileName } from "#core/web/blob/host";
import { concatBytes, toBytes } from "#core/web/bytes";
import { DEFAULT_MODE, host } from "./host";

const DEFAULT_HIGH_WATER_MARK = 64 * 1024;

/** Gathers small writes, until the high-water mark or the end of the current task. */
export class FileSink {
  readonly #descriptor: number;
  readonly #ownsDescriptor: boolean;
  #highWaterMark = DEFAULT_HIGH_WATER_MARK;
  #pending: Uint8Array[] = [];
  #pendingBytes = 0;
  #ended = false;
  /** From a flush that nobody asked for. The next call throws it. */
  #failure: unknown;

  constructor(file: FileName, options?: { highWaterMark?: number }) {
    this.#ownsDescriptor = typeof file === "string";
    this.#descriptor = typeof file === "string" ? host.open(file, false, DEFAULT_MODE) : file;
    this.start(options);
  }

  start(options?: { highWaterMark?: number }): void {
    this.#highWaterMark = options?.highWaterMark ?? this.#highWaterMark;
  }

  write(chunk: unknown): number {
    const bytes = toBytes(chunk, "chunk");
    if (this.#ended) return 0;
    this.#pending.push(typeof chunk === "string" ? bytes : bytes.slice());
    this.#pendingBytes += bytes.length;
    if (this.#failure || this.#pendingBytes >= this.#highWaterMark) this.flush();
    else if (this.#pending.length === 1) {
      Promise.resolve()
        .then(() => this.flush())
        .catch(error => {
          this.#failure = error;
        });
    }
    return bytes.length;
  }

  flush(): number {
    const bytes = concatBytes(this.#pending);
    this.#pending = [];
    this.#pendingBytes = 0;
    if (this.#failure) throw this.#failure;
    return bytes.length === 0 ? 0 : host.append(this.#descriptor, bytes);
  }

  end(): number {
    if (this.#ended) return 0;
    this.#ended = true;
    try {
      return this.flush();
    } finally {
      if (this.#ownsDescriptor) host.close(this.#descriptor);
    }
  }

  close(): void {
    this.end();
  }

  /** Writes finish within their task, so a sink has nothing to keep the process alive for. */
  ref(): void {}
  unref(): void {}
}
