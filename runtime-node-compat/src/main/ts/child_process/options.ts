// The arguments that spawn, exec, fork and their synchronous forms share.
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import {
  validateBoolean,
  validateInt32,
  validateInteger,
  validateNumber,
  validateObject,
  validateString,
} from "#core/errors/validate";
import type { Plan, Wire } from "#core/spawn/host";
import type { AbortSignal } from "#core/web/events/abort";
import { toPath } from "#node/fs/arguments";
import { constants } from "#node/os/constants";
import { process } from "#node/process/index";
import type { Serialization } from "./channel";
import { unknownSignal } from "./errors";

export interface Options {
  cwd?: string;
  env?: Record<string, unknown>;
  argv0?: string;
  stdio?: unknown;
  detached?: boolean;
  uid?: number;
  gid?: number;
  shell?: boolean | string;
  serialization?: Serialization;
  signal?: AbortSignal;
  timeout?: number;
  killSignal?: string | number;
  maxBuffer?: number;
  encoding?: string | null;
  input?: unknown;
  execPath?: string;
  execArgv?: string[];
  silent?: boolean;
  windowsHide?: boolean;
  windowsVerbatimArguments?: boolean;
}

/** What `ChildProcess.prototype.spawn` takes. */
export interface Command extends Options {
  file: string;
  args?: string[];
  envPairs?: string[];
}

export const DEFAULT_MAX_BUFFER = 1024 * 1024;

export function refuseNul(value: unknown, name: string): void {
  if (typeof value === "string" && value.includes("\0"))
    throw invalidArgValue(name, value, "must be a string without null bytes");
}

export function signalNumber(signal: unknown): number {
  if (typeof signal === "number" && Object.values(constants.signals).includes(signal)) return signal;
  const number = typeof signal === "string" ? constants.signals[signal.toUpperCase()] : undefined;
  if (number === undefined) throw unknownSignal(signal);
  return number;
}

/** Checks the options that stop a child, and returns the signal to do that with. */
export function checkLimits({ timeout, maxBuffer, killSignal }: Options): number {
  if (timeout != null) validateInteger(timeout, "timeout", 0);
  if (maxBuffer != null) validateNumber(maxBuffer, "options.maxBuffer", 0);
  if (killSignal != null && typeof killSignal !== "string" && typeof killSignal !== "number")
    throw invalidArgType("options.killSignal", ["string", "number"], killSignal);
  return signalNumber(killSignal ?? "SIGTERM");
}

/** Without a prototype, so that nothing added to `Object.prototype` counts as an option. */
export function ownOptions(...sources: unknown[]): Options {
  return Object.assign(Object.create(null), ...sources);
}

function checkOptions(options: Options): void {
  for (const name of ["detached", "windowsHide", "windowsVerbatimArguments"] as const)
    if (options[name] != null) validateBoolean(options[name], `options.${name}`);
  for (const name of ["uid", "gid"] as const) {
    const id = options[name];
    if (id != null) validateInt32(id, `options.${name}`);
  }
  const { shell, argv0 } = options;
  if (shell != null && typeof shell !== "boolean" && typeof shell !== "string")
    throw invalidArgType("options.shell", ["boolean", "string"], shell);
  if (argv0 != null) validateString(argv0, "options.argv0");
  refuseNul(argv0, "options.argv0");
  refuseNul(shell, "options.shell");
}

/** Inherited properties count, since programs extend the environment with `Object.create`. */
export function environmentPairs(variables: Record<string, unknown> = Reflect.get(process, "env")): string[] {
  const pairs: string[] = [];
  for (const name in variables) {
    const value = variables[name];
    if (value === undefined) continue;
    const pair = `${name}=${value}`;
    if (pair.includes("\0")) for (const part of [name, `${value}`]) refuseNul(part, `options.env['${name}']`);
    pairs.push(pair);
  }
  return pairs;
}

export function toCommand(file: unknown, list?: unknown, given?: unknown): Command {
  validateString(file, "file");
  refuseNul(file, "file");
  if (file === "") throw invalidArgValue("file", file, "cannot be empty");
  if (list != null && typeof list !== "object") throw invalidArgType("args", "object", list);
  const args = Array.isArray(list) ? Array.from(list, argument => `${argument}`) : [];
  for (const [index, argument] of args.entries()) refuseNul(argument, `args[${index}]`);
  const settings = list == null || Array.isArray(list) ? given : list;
  if (settings !== undefined) validateObject(settings, "options");
  const options = ownOptions(settings);
  if (options.cwd != null) options.cwd = toPath(options.cwd, "options.cwd");
  checkOptions(options);
  const shell = options.shell === true ? "/bin/sh" : options.shell;
  const program = shell || file;
  return Object.assign(options, {
    file: program,
    args: [options.argv0 ?? program, ...(shell ? ["-c", [file, ...args].join(" ")] : args)],
    envPairs: environmentPairs(options.env || undefined),
  });
}

export function toPlan({ file, args, envPairs, cwd, detached, uid, gid }: Command, stdio: Wire[]): Plan {
  const argv = args?.length ? args : [file];
  return { file, argv, env: envPairs ?? environmentPairs(), cwd: cwd || undefined, stdio, detached, uid, gid };
}
