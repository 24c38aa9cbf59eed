import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateBoolean, validateInt32, validateNumber } from "#core/errors/validate";
import type { AbortSignal } from "#core/web/events/abort";
import type { DuplexOptions } from "#node/stream/types";
import type { BlockList } from "./block-list";
import type { Connection } from "./connection";

export interface FoundAddress {
  address: string;
  family: number;
}

export type Lookup = (
  name: string,
  options: { family?: number | string; hints?: number; all?: boolean },
  done: (error: Error | null, found: string | FoundAddress[], family?: number) => void,
) => void;

export interface OnRead {
  buffer: Uint8Array | (() => Uint8Array);
  callback(count: number, buffer: Uint8Array): boolean | undefined;
}

export interface Tuning {
  noDelay?: boolean;
  keepAlive?: boolean;
  keepAliveInitialDelay?: number;
  blockList?: BlockList;
}

export interface SocketOptions extends DuplexOptions, Tuning {
  fd?: number;
  handle?: Connection;
  onread?: OnRead;
  /** Reads nothing until the program resumes it. */
  pauseOnCreate?: boolean;
  typeOfService?: number;
}

export interface ConnectOptions extends SocketOptions {
  port?: number | string;
  host?: string;
  path?: string | null;
  localAddress?: string;
  localPort?: number;
  family?: number | string;
  hints?: number;
  lookup?: Lookup;
  autoSelectFamily?: boolean;
  autoSelectFamilyAttemptTimeout?: number;
  timeout?: number;
}

export interface ListenOptions {
  port?: number | string | null;
  host?: string;
  path?: string;
  fd?: number;
  backlog?: number;
  reusePort?: boolean;
  exclusive?: boolean;
  ipv6Only?: boolean;
  readableAll?: boolean;
  writableAll?: boolean;
  signal?: AbortSignal;
}

export type Normalized<Options> = [options: Options, callback: (() => void) | null];

const normalized = new WeakSet<object>();
const LONGEST_TIMEOUT = 2 ** 31 - 1;
const SHORTEST_ATTEMPT_MILLIS = 10;

export const isPath = (value: unknown): value is string => typeof value === "string" && !(Number(value) >= 0);

/** Reads `(options)`, `(path)` or `(port, host)`, each with a callback at the end or not. */
export function normalizeArgs<Options = ConnectOptions>(args: unknown[]): Normalized<Options> {
  const [first, second] = args;
  if (Array.isArray(first) && normalized.has(first)) return first as Normalized<Options>;
  let options: object = {};
  if (typeof first === "object" && first !== null) options = first;
  else if (isPath(first)) options = { path: first };
  else if (args.length > 0) options = typeof second === "string" ? { port: first, host: second } : { port: first };
  const last = args.at(-1);
  const result = [options, typeof last === "function" ? last : null] as Normalized<Options>;
  normalized.add(result);
  return result;
}

export function checkedTimeout(millis: unknown, name: string): number {
  validateNumber(millis, name);
  if (millis < 0 || !Number.isFinite(millis)) throw outOfRange(name, "a non-negative finite number", millis);
  if (millis <= LONGEST_TIMEOUT) return millis;
  import.meta
    .load<typeof import("#node/process/warnings")>("#node/process/warnings")
    .emitWarning(
      `${millis} does not fit into a 32-bit signed integer.\nTimer duration was truncated to ${LONGEST_TIMEOUT}.`,
      "TimeoutOverflowWarning",
    );
  return LONGEST_TIMEOUT;
}

export function checkTuning({ keepAliveInitialDelay, blockList }: Tuning): void {
  if (keepAliveInitialDelay !== undefined) validateNumber(keepAliveInitialDelay, "options.keepAliveInitialDelay");
  if (blockList && !import.meta.load<typeof import("./block-list")>("./block-list").BlockList.isBlockList(blockList))
    throw invalidArgType("options.blockList", "net.BlockList", blockList);
}

export function checkedAttemptTimeout(millis: unknown, name: string): number {
  validateInt32(millis, name, 1);
  return Math.max(millis, SHORTEST_ATTEMPT_MILLIS);
}

const defaults = { autoSelectFamily: true, attemptTimeout: 500 };

export const getDefaultAutoSelectFamily = (): boolean => defaults.autoSelectFamily;
export const getDefaultAutoSelectFamilyAttemptTimeout = (): number => defaults.attemptTimeout;

export function setDefaultAutoSelectFamily(value: boolean): void {
  validateBoolean(value, "value");
  defaults.autoSelectFamily = value;
}

export function setDefaultAutoSelectFamilyAttemptTimeout(value: number): void {
  defaults.attemptTimeout = checkedAttemptTimeout(value, "value");
}
