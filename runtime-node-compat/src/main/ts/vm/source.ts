// What scripts, functions and modules share: a name and position, cached data, and errors that quote the code.
import { invalidArgType } from "#core/errors/index";
import { validateBoolean, validateInt32, validateObject, validateUint32 } from "#core/errors/validate";
import { host, type Mistake } from "./host";

export interface SourceOptions {
  lineOffset?: number;
  columnOffset?: number;
  cachedData?: unknown;
}

export interface RunOptions {
  timeout?: number;
  displayErrors?: boolean;
  breakOnSigint?: boolean;
}

/** Positions are moved by padding the code, so an offset has this limit, and cannot be negative. */
const LARGEST_OFFSET = 1 << 20;

const quoted = new WeakSet<object>();
const buffers = () => import.meta.load<typeof import("#node/buffer/buffer")>("#node/buffer/buffer").Buffer;

export function checkRunOptions(options: RunOptions = {}): RunOptions {
  validateObject(options as unknown, "options");
  const { timeout, displayErrors = true, breakOnSigint = false } = options;
  if (timeout !== undefined) validateUint32(timeout, "options.timeout", true);
  validateBoolean(displayErrors, "options.displayErrors");
  validateBoolean(breakOnSigint, "options.breakOnSigint");
  return { timeout, displayErrors, breakOnSigint };
}

export class Source {
  readonly #lines: number;
  readonly #columns: number;
  readonly #givenData: ArrayBufferView | undefined;
  readonly name: string;
  readonly code: string;

  constructor(name: string, code: string, { lineOffset = 0, columnOffset = 0, cachedData }: SourceOptions) {
    validateInt32(lineOffset, "options.lineOffset");
    validateInt32(columnOffset, "options.columnOffset");
    if (cachedData !== undefined && !ArrayBuffer.isView(cachedData))
      throw invalidArgType("options.cachedData", ["Buffer", "TypedArray", "DataView"], cachedData);
    this.name = name;
    this.code = code;
    this.#givenData = cachedData;
    [this.#lines, this.#columns] = [lineOffset, columnOffset].map(by => Math.min(Math.max(by, 0), LARGEST_OFFSET));
  }

  /** The code as the engine gets it. */
  get padded(): string {
    const body = this.code.startsWith("#!") ? `//${this.code.slice(2)}` : this.code;
    return "\n".repeat(this.#lines) + " ".repeat(this.#columns) + body;
  }

  /** The engine cannot save compiled code, so the data only names the source that it was made for. */
  createCachedData(): Uint8Array {
    return buffers().from(this.#signature(), "latin1");
  }

  /** Undefined if no data was given. */
  get isCachedDataRejected(): boolean | undefined {
    const data = this.#givenData;
    return (
      data && buffers().from(data.buffer, data.byteOffset, data.byteLength).toString("latin1") !== this.#signature()
    );
  }

  /** Returns what was compiled, or throws its mistake. */
  accept<Result>(result: Result | Mistake): Result {
    if (!host.isMistake(result)) return result;
    const error = new SyntaxError(result.message);
    this.#quote(error, result.line, result.column);
    throw error;
  }

  /** Puts the line that made an error above its stack, if that line is of this source. */
  decorate(error: unknown): void {
    const origin = host.originOf(error);
    if (origin?.[0] === this.name && !quoted.has(error as Error)) this.#quote(error as Error, origin[1], origin[2]);
  }

  #quote(error: Error, line: number, column: number): void {
    const stack = Object.getOwnPropertyDescriptor(error, "stack")?.value;
    if (typeof stack !== "string") return;
    const index = line - 1 - this.#lines;
    const text = this.code.split(/\r?\n/, index + 1)[index] ?? "";
    const before = text.slice(0, Math.max(column - 1 - (index === 0 ? this.#columns : 0), 0));
    const indent = before.replace(/\bthrow\s+$/, "").replace(/[^\t]/g, " ");
    quoted.add(error);
    Reflect.set(error, "stack", `${this.name}:${line}\n${text}\n${indent}^\n\n${stack}`);
  }

  #signature(): string {
    return `bunj${host.fingerprint(this.code)}`;
  }
}
