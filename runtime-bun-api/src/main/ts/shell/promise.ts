import { invalidArgValue } from "#core/errors/index";
import { validateObject } from "#core/errors/validate";
import type { BufferEncoding } from "#core/io/encodings";
import { host, type Settings } from "./host";
import { describeFailure, ShellError, ShellOutput } from "./output";
import type { Parsed } from "./template";

export type Options = Settings & { throws: boolean };

export function toEnvironment(variables: unknown): Settings["env"] {
  if (variables === undefined) return undefined;
  validateObject(variables, "env");
  return Object.entries(variables)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (`${name}${value}`.includes("\0")) throw invalidArgValue(`env.${name}`, value, "must not hold null bytes");
      return [name, `${value}`];
    });
}

/** A script that starts when something first waits for it. */
export class ShellPromise extends Promise<ShellOutput> {
  readonly #options: Options;
  #start: (() => void) | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor({ script, objects }: Parsed, defaults: Options) {
    let settle: { resolve(output: ShellOutput): void; reject(error: unknown): void };
    super((resolve, reject) => {
      settle = { resolve, reject };
    });
    const options = { ...defaults };
    const failure = new ShellError();
    async function execute(): Promise<ShellOutput> {
      const ready = objects.length === 0 ? [] : await Promise.all(objects.map(make => make()));
      const output = new ShellOutput(await host.run(script, { ...options, objects: ready }));
      if (output.exitCode !== 0 && options.throws) throw describeFailure(failure, output);
      return output;
    }
    this.#options = options;
    this.#start = () => execute().then(settle.resolve, settle.reject);
  }

  #set(changes: Partial<Options>): this {
    if (!this.#start) throw new Error("Shell is already running");
    Object.assign(this.#options, changes);
    return this;
  }

  cwd(folder: unknown = "."): this {
    return this.#set({ cwd: `${folder}` });
  }

  env(variables?: unknown): this {
    return this.#set({ env: toEnvironment(variables) });
  }

  quiet(quiet: unknown = true): this {
    return this.#set({ quiet: Boolean(quiet) });
  }

  nothrow(): this {
    return this.throws(false);
  }

  throws(throws: unknown): this {
    this.#options.throws = Boolean(throws);
    return this;
  }

  async text(encoding?: BufferEncoding): Promise<string> {
    return (await this.quiet()).text(encoding);
  }

  async json(): Promise<unknown> {
    return (await this.quiet()).json();
  }

  async *lines(): AsyncGenerator<string> {
    yield* (await this.text()).split("\n");
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.quiet()).arrayBuffer();
  }

  async bytes(): Promise<Uint8Array> {
    return (await this.quiet()).bytes();
  }

  async blob(): Promise<object> {
    return (await this.quiet()).blob();
  }

  run(): this {
    const start = this.#start;
    this.#start = undefined;
    start?.();
    return this;
  }

  // biome-ignore lint/suspicious/noThenProperty: waiting is what starts the script.
  override then<Value = ShellOutput, Recovered = never>(
    onValue?: ((output: ShellOutput) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.run();
    return super.then(onValue, onError);
  }
}
