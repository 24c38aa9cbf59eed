import { type Source, sources } from "./compose";
import { misuse } from "./errors";

export type RowForm = "all" | "values" | "raw";
export type Runner = (form: RowForm) => unknown;

/** A promise that starts its work only when something waits for it, so that it can be a fragment instead. */
export class Query extends Promise<unknown> {
  readonly #runner: Runner;
  readonly #settlers: Pick<PromiseWithResolvers<unknown>, "resolve" | "reject">;
  #form: RowForm = "all";
  #state: "waiting" | "active" | "done" | "cancelled" = "waiting";

  static override get [Symbol.species]() {
    return Promise;
  }

  constructor(runner: Runner, source?: Source) {
    const settlers = { resolve(_value: unknown) {}, reject(_reason: unknown) {} };
    super((resolve, reject) => Object.assign(settlers, { resolve, reject }));
    this.#runner = runner;
    this.#settlers = settlers;
    if (source !== undefined) sources.set(this, source);
  }

  get active(): boolean {
    return this.#state === "active";
  }

  get cancelled(): boolean {
    return this.#state === "cancelled";
  }

  execute(): this {
    if (this.#state === "waiting") void this.#run();
    else if (this.cancelled) this.#settlers.reject(misuse("QUERY_CANCELLED", "Query cancelled"));
    return this;
  }

  async #run(): Promise<void> {
    this.#state = "active";
    try {
      this.#settlers.resolve(await this.#runner(this.#form));
    } catch (error) {
      this.#settlers.reject(error);
    }
    this.#state = "done";
  }

  /** SQLite runs a query in one go, so only one that has not started can be cancelled. */
  cancel(): this {
    if (this.#state === "waiting") this.#state = "cancelled";
    return this;
  }

  values(): this {
    this.#form = "values";
    return this;
  }

  raw(): this {
    this.#form = "raw";
    return this;
  }

  /** With SQLite, any query may hold several statements. */
  simple(): this {
    return this;
  }

  // biome-ignore lint/suspicious/noThenProperty: a query is a promise, and waiting for it is what starts it
  override then<Value = unknown, Recovered = never>(
    onValue?: ((value: unknown) => Value | PromiseLike<Value>) | null,
    onError?: ((reason: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.execute();
    return super.then(onValue, onError);
  }
}
