// What Bun.spawn and Bun.spawnSync share.
import { codedError, invalidArgType, invalidArgValue, notImplemented } from "#core/errors/index";
import { validateInt32, validateNumber } from "#core/errors/validate";
import type { Ending, Limits, Plan, Wire } from "#core/spawn/host";
import type { AbortSignal } from "#core/web/events/abort";
import type { Serialization } from "#node/child_process/channel";
import { environmentPairs, refuseNul, signalNumber } from "#node/child_process/options";
import type { Subprocess } from "./subprocess";
import type { Terminal, TerminalOptions } from "./terminal";

export interface Options {
  cmd: string[];
  cwd?: string;
  env?: Record<string, unknown>;
  argv0?: string;
  detached?: boolean;
  uid?: number;
  gid?: number;
  cgroup?: unknown;
  stdio?: unknown[];
  stdin?: unknown;
  stdout?: unknown;
  stderr?: unknown;
  lazy?: boolean;
  terminal?: Terminal | TerminalOptions;
  signal?: AbortSignal;
  timeout?: number;
  killSignal?: string | number;
  maxBuffer?: number;
  serialization?: Serialization;
  ipc?(message: unknown, subprocess: Subprocess): void;
  onDisconnect?(): void;
  onExit?(subprocess: Subprocess, exitCode: number | null, signalCode: string | number | null, error?: Error): void;
}

const HIGHEST_SIGNAL = 64;

export function toSignal(signal: unknown): number {
  if (typeof signal !== "number") return signalNumber(signal || "SIGTERM");
  if (!Number.isInteger(signal) || signal < 0 || signal > HIGHEST_SIGNAL)
    throw invalidArgValue("signal", signal, "is not a signal's number");
  return signal;
}

export function toOptions(first: unknown, second: unknown): Options {
  const options = (Array.isArray(first) ? { ...(second as object), cmd: first } : { ...(first as object) }) as Options;
  const { cmd, signal, stdio } = options;
  if (!Array.isArray(cmd)) throw invalidArgType("cmd", "Array", cmd);
  if (cmd.length === 0) throw invalidArgValue("cmd", cmd, "must not be empty");
  options.cmd = cmd.map(part => `${part}`);
  for (const [index, part] of options.cmd.entries()) refuseNul(part, `args[${index}]`);
  if (stdio != null && !Array.isArray(stdio)) throw invalidArgType("stdio", "Array", stdio);
  for (const name of ["uid", "gid"] as const) if (options[name] != null) validateInt32(options[name], name);
  if (options.cgroup != null) throw notImplemented("The cgroup option of Bun.spawn");
  if (signal != null && typeof signal.aborted !== "boolean") throw invalidArgType("signal", "AbortSignal", signal);
  return options;
}

export function toLimits({ timeout, maxBuffer, killSignal }: Options): Limits {
  if (timeout != null) validateNumber(timeout, "timeout", 0);
  return { timeout: timeout || Infinity, maxBuffer: maxBuffer || Infinity, killSignal: toSignal(killSignal) };
}

/** One entry for each of the child's descriptors. */
export function stdioOf({ stdio, stdin, stdout, stderr }: Options, defaultStderr: string): unknown[] {
  const [input = "ignore", output = "pipe", errors = defaultStderr, ...extra] = stdio ?? [stdin, stdout, stderr];
  return [input, output, errors, ...extra];
}

export function toPlan({ cmd, argv0, env, cwd, detached, uid, gid }: Options, stdio: Wire[]): Plan {
  const [file, ...args] = cmd;
  const variables = environmentPairs(env ?? undefined);
  return { file, argv: [argv0 ?? file, ...args], env: variables, cwd: cwd || undefined, stdio, detached, uid, gid };
}

/** Puts the failure to find a program in Bun's words. */
export function explain(error: unknown, { file }: Plan): unknown {
  const { code, path } = error as { code?: string; path?: string };
  if (code !== "ENOENT" || path !== file || file.includes("/")) return error;
  return codedError(Error, code, `Executable not found in $PATH: "${file}"`, { path, errno: -2 });
}

export const signalCodeOf = ({ signal, signalName }: Ending) => signalName ?? (signal || null);

export function toResourceUsage([user, system, maxRSS, shmSize, ...counters]: number[]) {
  const [, , , , swapCount, reads, writes, sent, received, signalCount, voluntary, involuntary] = counters;
  return {
    contextSwitches: { voluntary, involuntary },
    cpuTime: { user: BigInt(user), system: BigInt(system), total: BigInt(user + system) },
    maxRSS: maxRSS * 1024,
    messages: { sent, received },
    ops: { in: reads, out: writes },
    shmSize,
    signalCount,
    swapCount,
  };
}
