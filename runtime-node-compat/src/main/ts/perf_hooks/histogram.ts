import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateInteger, validateNumber, validateObject } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";

/** What Node reports as the minimum of no samples. */
const EMPTY_MINIMUM = 2n ** 63n - 1n;

/** Counts of samples, kept to a number of significant figures so that its size has a bound. */
class Samples {
  readonly counts = new Map<number, number>();
  readonly #highest: number;
  readonly #bits: number;
  total = 0;
  exceeds = 0;

  constructor(highest = Number.MAX_SAFE_INTEGER, figures = 3) {
    this.#highest = highest;
    this.#bits = Math.ceil(Math.log2(2 * 10 ** figures));
  }

  add(value: number, times = 1): void {
    if (value > this.#highest) {
      this.exceeds += times;
      return;
    }
    const step = 2 ** Math.max(0, Math.floor(Math.log2(value)) + 1 - this.#bits);
    const bucket = value - (value % step);
    this.counts.set(bucket, (this.counts.get(bucket) ?? 0) + times);
    this.total += times;
  }

  average(measure: (value: number) => number): number {
    return [...this.counts].reduce((sum, [value, count]) => sum + measure(value) * count, 0) / this.total;
  }

  at(percentile: number): number {
    let remaining = Math.max(1, Math.round((percentile / 100) * this.total));
    for (const [value, count] of [...this.counts].sort((a, b) => a[0] - b[0])) {
      remaining -= count;
      if (remaining <= 0) return value;
    }
    return 0;
  }
}

let samplesOf: (histogram: Histogram) => Samples;

class Histogram {
  readonly #samples: Samples;

  static {
    samplesOf = histogram => histogram.#samples;
  }

  constructor(samples: Samples) {
    this.#samples = samples;
  }

  get count(): number {
    return this.#samples.total;
  }
  get countBigInt(): bigint {
    return BigInt(this.count);
  }
  get min(): number {
    return Number(this.minBigInt);
  }
  get minBigInt(): bigint {
    return this.count === 0 ? EMPTY_MINIMUM : BigInt(this.#samples.at(0));
  }
  get max(): number {
    return this.#samples.at(100);
  }
  get maxBigInt(): bigint {
    return BigInt(this.max);
  }
  get exceeds(): number {
    return this.#samples.exceeds;
  }
  get exceedsBigInt(): bigint {
    return BigInt(this.exceeds);
  }
  get mean(): number {
    return this.#samples.average(value => value);
  }

  get stddev(): number {
    const { mean } = this;
    return Math.sqrt(this.#samples.average(value => (value - mean) ** 2));
  }

  percentile(percentile: number): number {
    validateNumber(percentile, "percentile");
    if (!(percentile > 0 && percentile <= 100)) throw outOfRange("percentile", "> 0 && <= 100", percentile);
    return this.#samples.at(percentile);
  }

  percentileBigInt(percentile: number): bigint {
    return BigInt(this.percentile(percentile));
  }

  /** Each step halves the distance to 100, until the maximum is reached. */
  get percentiles(): Map<number, number> {
    const { max } = this;
    const steps = new Map<number, number>();
    for (let rest = 100, value = 0; value < max; rest /= 2) {
      value = this.#samples.at(100 - rest);
      steps.set(100 - rest, value);
    }
    return steps.set(100, max);
  }

  get percentilesBigInt(): Map<number, bigint> {
    return new Map([...this.percentiles].map(([step, value]) => [step, BigInt(value)]));
  }

  reset(): void {
    this.#samples.counts.clear();
    this.#samples.total = this.#samples.exceeds = 0;
  }

  toJSON(): object {
    const { count, min, max, mean, exceeds, stddev } = this;
    return { count, min, max, mean, exceeds, stddev, percentiles: Object.fromEntries(this.percentiles) };
  }
}

/** Each call records the nanoseconds since the one before. */
function stopwatch(histogram: Histogram): () => void {
  let previous: number | undefined;
  return () => {
    const now = loop.elapsedMillis();
    if (previous !== undefined) samplesOf(histogram).add(Math.max(1, Math.round((now - previous) * 1e6)));
    previous = now;
  };
}

export class RecordableHistogram extends Histogram {
  readonly #lap = stopwatch(this);

  record(value: number | bigint): void {
    if (typeof value !== "bigint") validateInteger(value, "val", 1);
    else if (value < 1n) throw outOfRange("val", ">= 1", value);
    samplesOf(this).add(Number(value));
  }

  recordDelta(): void {
    this.#lap();
  }

  add(other: unknown): void {
    if (!(other instanceof RecordableHistogram)) throw invalidArgType("other", "RecordableHistogram", other);
    for (const [value, count] of [...samplesOf(other).counts]) samplesOf(this).add(value, count);
  }
}

class IntervalHistogram extends Histogram {
  readonly #resolution: number;
  #timer: ReturnType<typeof loop.createTimer> | undefined;

  constructor(resolution: number) {
    super(new Samples());
    this.#resolution = resolution;
  }

  enable(): boolean {
    if (this.#timer) return false;
    this.#timer = loop.createTimer(stopwatch(this));
    loop.startTimer(this.#timer, this.#resolution, true);
    loop.referenceTimer(this.#timer, false);
    return true;
  }

  disable(): boolean {
    if (!this.#timer) return false;
    loop.stopTimer(this.#timer);
    this.#timer = undefined;
    return true;
  }

  [Symbol.dispose](): void {
    this.disable();
  }
}

export function createHistogram(options: unknown = {}): RecordableHistogram {
  validateObject(options, "options");
  const { lowest = 1, highest = Number.MAX_SAFE_INTEGER, figures = 3 } = options;
  if (typeof lowest !== "bigint") validateInteger(lowest, "options.lowest", 1);
  if (typeof highest !== "bigint") validateInteger(highest, "options.highest", 2 * Number(lowest));
  validateInteger(figures, "options.figures", 1, 5);
  return new RecordableHistogram(new Samples(Number(highest), figures));
}

export function monitorEventLoopDelay(options: unknown = {}): IntervalHistogram {
  validateObject(options, "options");
  const { resolution = 10 } = options;
  validateInteger(resolution, "options.resolution", 1);
  return new IntervalHistogram(resolution);
}
