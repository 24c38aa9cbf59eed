// A console that writes to streams, with Node's formatting.
import { callerFrames } from "#core/errors/host";
import { codedError } from "#core/errors/index";
import { validateArray, validateInteger, validateObject, validateOneOf } from "#core/errors/validate";
import { formatValues } from "#core/inspect/node/format";
import { type InspectOptions, inspect } from "#core/inspect/node/index";
import { host as loop } from "#core/loop/host";
import { console as globalConsole } from "#core/web/console/index";
import { callable } from "#node/events/callable";
import { emitWarning } from "#node/process/warnings";
import type { Writable } from "#node/stream/writable";
import { type MaybeTerminal, showsColors } from "#node/util/text";

type Output = Writable & MaybeTerminal;

interface Options {
  stdout: Output;
  stderr?: Output;
  ignoreErrors?: boolean;
  colorMode?: boolean | "auto";
  inspectOptions?: InspectOptions;
  groupIndentation?: number;
}

interface State extends Required<Omit<Options, "stdout" | "stderr">> {
  indent: string;
  counts: Map<string, number>;
  startTimes: Map<string, number>;
}

const state = Symbol("state");
const ignore = () => {};

function optionsFor(console: ConsoleShape, stream: Output): InspectOptions {
  const { colorMode, inspectOptions } = console[state];
  return { colors: colorMode === "auto" ? showsColors(stream) : colorMode, ...inspectOptions };
}

function print(console: ConsoleShape, stream: Output, values: unknown[]): void {
  const { indent, ignoreErrors } = console[state];
  const text = formatValues(optionsFor(console, stream), values);
  const line = `${indent}${indent ? text.replaceAll("\n", `\n${indent}`) : text}\n`;
  if (!ignoreErrors) {
    stream.write(line);
    return;
  }
  try {
    stream.once?.("error", ignore);
    stream.write(line, error => error && !stream._writableState?.errorEmitted && stream.once("error", ignore));
  } catch (error) {
    if (error instanceof RangeError && /call stack/i.test(error.message)) throw error;
  } finally {
    stream.removeListener?.("error", ignore);
  }
}

function durationText(millis: number): string {
  if (millis < 1000) return `${Number(millis.toFixed(3))}ms`;
  if (millis < 60_000) return `${(millis / 1000).toFixed(3)}s`;
  const hours = Math.floor(millis / 3_600_000);
  const minutes = new Date(millis).toISOString().slice(14, -1);
  return hours > 0 ? `${hours}:${minutes} (h:mm:ss.mmm)` : `${minutes.replace(/^0/, "")} (m:ss.mmm)`;
}

function printElapsed(console: ConsoleShape, method: string, label: string, values: unknown[]): void {
  const start = console[state].startTimes.get(label);
  if (start === undefined) emitWarning(`No such label '${label}' for console.${method}()`);
  else console.log("%s: %s", label, durationText(loop.elapsedMillis() - start), ...values);
}

class ConsoleShape {
  declare _stdout: Output;
  declare _stderr: Output;
  declare [state]: State;

  log(...values: unknown[]): void {
    print(this, this._stdout, values);
  }
  info(...values: unknown[]): void {
    print(this, this._stdout, values);
  }
  debug(...values: unknown[]): void {
    print(this, this._stdout, values);
  }
  dirxml(...values: unknown[]): void {
    print(this, this._stdout, values);
  }
  warn(...values: unknown[]): void {
    print(this, this._stderr, values);
  }
  error(...values: unknown[]): void {
    print(this, this._stderr, values);
  }
  dir(value: unknown, options?: InspectOptions): void {
    print(this, this._stdout, [
      inspect(value, { customInspect: false, ...optionsFor(this, this._stdout), ...options }),
    ]);
  }
  trace(...values: unknown[]): void {
    const message = formatValues(optionsFor(this, this._stderr), values);
    const frames = callerFrames().map(frame => `\n    at ${frame.text}`);
    this.error(`Trace${message && `: ${message}`}${frames.join("")}`);
  }
  assert(condition?: unknown, ...values: unknown[]): void {
    if (condition) return;
    if (typeof values[0] === "string") this.warn(`Assertion failed: ${values[0]}`, ...values.slice(1));
    else this.warn("Assertion failed", ...values);
  }
  clear(): void {
    if (this._stdout.isTTY) this._stdout.write("\u001b[1;1H\u001b[0J");
  }
  count(label: unknown = "default"): void {
    const count = (this[state].counts.get(`${label}`) ?? 0) + 1;
    this[state].counts.set(`${label}`, count);
    this.log(`${label}: ${count}`);
  }
  countReset(label: unknown = "default"): void {
    if (!this[state].counts.delete(`${label}`)) emitWarning(`Count for '${label}' does not exist`);
  }
  time(label: unknown = "default"): void {
    if (this[state].startTimes.has(`${label}`)) emitWarning(`Label '${label}' already exists for console.time()`);
    else this[state].startTimes.set(`${label}`, loop.elapsedMillis());
  }
  timeLog(label: unknown = "default", ...values: unknown[]): void {
    printElapsed(this, "timeLog", `${label}`, values);
  }
  timeEnd(label: unknown = "default"): void {
    printElapsed(this, "timeEnd", `${label}`, []);
    this[state].startTimes.delete(`${label}`);
  }
  group(...label: unknown[]): void {
    if (label.length > 0) this.log(...label);
    this[state].indent += " ".repeat(this[state].groupIndentation);
  }
  groupCollapsed(...label: unknown[]): void {
    this.group(...label);
  }
  groupEnd(): void {
    this[state].indent = this[state].indent.slice(this[state].groupIndentation);
  }
  table(data: unknown, columns?: string[]): void {
    if (columns !== undefined) validateArray(columns, "properties");
    const { formatTable } = import.meta.load<typeof import("./table")>("./table");
    this.log(
      typeof data === "object" && data !== null ? formatTable(data, columns, optionsFor(this, this._stdout)) : data,
    );
  }
}

function checkOutput(stream: Output | undefined, name: string): void {
  if (typeof stream?.write === "function") return;
  throw codedError(TypeError, "ERR_CONSOLE_WRITABLE_STREAM", `Console expects a writable stream instance for ${name}`);
}

function initialize(this: ConsoleShape, first?: Options | Output, second?: Output, third?: boolean): void {
  const options = (
    !first || "write" in Object(first) ? { stdout: first, stderr: second, ignoreErrors: third } : first
  ) as Options;
  const {
    stdout,
    stderr = stdout,
    ignoreErrors = true,
    colorMode = "auto",
    inspectOptions = {},
    groupIndentation = 2,
  } = options;
  checkOutput(stdout, "stdout");
  checkOutput(stderr, "stderr");
  validateOneOf(colorMode, "colorMode", ["auto", true, false] as const);
  validateInteger(groupIndentation, "groupIndentation", 0, 1000);
  validateObject(inspectOptions as unknown, "options.inspectOptions");
  if (inspectOptions.colors !== undefined && options.colorMode !== undefined) {
    const message = 'Option "options.inspectOptions.color" cannot be used in combination with option "colorMode"';
    throw codedError(TypeError, "ERR_INCOMPATIBLE_OPTION_PAIR", message);
  }
  const own: State = {
    ignoreErrors,
    colorMode,
    inspectOptions,
    groupIndentation,
    indent: "",
    counts: new Map(),
    startTimes: new Map(),
  };
  const hidden = (value: unknown) => ({ value, writable: true, configurable: true });
  Object.defineProperties(this, { _stdout: hidden(stdout), _stderr: hidden(stderr), [state]: hidden(own) });
  for (const name of Object.keys(ConsoleShape.prototype)) {
    Reflect.set(this, name, Object.defineProperty(Reflect.get(this, name).bind(this), "name", { value: name }));
  }
}

export const Console = callable(Object.defineProperty(ConsoleShape, "name", { value: "Console" }), initialize);

Object.defineProperty(Console, Symbol.hasInstance, {
  value(this: unknown, value: unknown) {
    return Function.prototype[Symbol.hasInstance].call(this, value) || (this === Console && value === globalConsole);
  },
});
