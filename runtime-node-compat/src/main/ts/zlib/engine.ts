import { type Codec, type Flush, host, type Progress } from "#core/compression/host";
import type { Plan } from "./options";

/** A stream's codec. It is the stream's `_handle`, which packages such as minizlib and pngjs reach into. */
export class Engine {
  /** After `writeSync`: the room left in the output, and the input left. */
  readonly remaining = new Uint32Array(2);
  readonly #plan: Plan;
  #codec: Codec;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#codec = host.open(plan.format, plan.compresses, plan.settings);
  }

  process(input: Uint8Array, flush: Flush, limit: number): Progress {
    return host.process(this.#codec, input, flush, limit);
  }

  processLater(input: Uint8Array, flush: Flush, done: (error: Error | null, progress: Progress) => void): void {
    host.processLater(this.#codec, input, flush, this.#plan.chunkSize, done);
  }

  writeSync(
    flag: number,
    input: Uint8Array,
    start: number,
    length: number,
    output: Uint8Array,
    at: number,
    room: number,
  ): void {
    const [bytes, used] = this.process(input.subarray(start, start + length), this.#plan.flushes[flag], room);
    output.set(bytes, at);
    this.remaining.set([room - bytes.length, length - used]);
  }

  tune(level: number, strategy: number): void {
    Object.assign(this.#plan.settings, { level, strategy });
    host.tune(this.#codec, level, strategy);
  }

  reset(): void {
    host.close(this.#codec);
    this.#codec = host.open(this.#plan.format, this.#plan.compresses, this.#plan.settings);
  }

  close(): void {
    host.close(this.#codec);
  }
}
