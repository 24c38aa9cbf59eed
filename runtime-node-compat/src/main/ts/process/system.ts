// The process as the operating system sees it: its folder, mask, owner and signals.
import { host as errors } from "#core/errors/host";
import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateArray, validateObject, validateString, validateUint32 } from "#core/errors/validate";
import { env } from "#core/io/env";
import { toPath } from "#core/module/import-meta";
import { host } from "./host";
import { process } from "./index";

export function chdir(directory: string): void {
  validateString(directory, "directory");
  host.changeFolder(directory);
}

export function umask(mask?: number | string): number {
  if (mask === undefined) {
    const current = host.umask(0o777);
    host.umask(current);
    return current;
  }
  if (typeof mask === "string" && !/^[0-7]+$/.test(mask)) {
    throw invalidArgValue("mask", mask, "must be a 32-bit unsigned integer or an octal string");
  }
  const bits = typeof mask === "string" ? Number.parseInt(mask, 8) : mask;
  validateUint32(bits, "mask");
  return host.umask(bits);
}

export const _kill = (pid: number, signal: number): number => host.kill(pid, signal);

export function kill(pid: number, signal: string | number = "SIGTERM"): true {
  if (pid === null || Number(pid) !== (pid | 0)) throw invalidArgType("pid", "number", pid);
  const number = Number.isInteger(signal) ? (signal as number) : host.signalNumber(String(signal || "SIGTERM"));
  if (number === undefined) throw codedError(TypeError, "ERR_UNKNOWN_SIGNAL", `Unknown signal: ${signal}`);
  const errno = (process as unknown as { _kill: typeof _kill })._kill(pid, number);
  if (!errno) return true;
  const code = errors.errnoTable().find(row => row[0] === errno)?.[1];
  throw Object.assign(new Error(`kill ${code}`), { errno, code, syscall: "kill" });
}

export const abort = (): never => host.abort();
export const getuid = (): number => host.id("uid");
export const geteuid = (): number => host.id("euid");
export const getgid = (): number => host.id("gid");
export const getegid = (): number => host.id("egid");
export const getgroups = (): number[] => [...new Set([...host.groups(), getegid()])];

function checkCredential(idOrName: unknown, argument: string): asserts idOrName is number | string {
  if (typeof idOrName === "number") validateUint32(idOrName, argument);
  else if (typeof idOrName !== "string") throw invalidArgType(argument, ["number", "string"], idOrName);
}

function toId(isUser: boolean, idOrName: unknown, argument: string): number {
  checkCredential(idOrName, argument);
  const id = typeof idOrName === "string" ? host.findId(isUser, idOrName) : idOrName;
  if (id !== undefined) return id;
  const kind = isUser ? "User" : "Group";
  throw codedError(Error, "ERR_UNKNOWN_CREDENTIAL", `${kind} identifier does not exist: ${idOrName}`);
}

const setter = (kind: "uid" | "euid" | "gid" | "egid") => (id: number | string) =>
  host.setId(kind, toId(kind.endsWith("uid"), id, "id"));

export function setgroups(groups: unknown): void {
  validateArray(groups, "groups");
  host.setGroups(groups.map((group, index) => toId(false, group, `groups[${index}]`)));
}

export function initgroups(user: unknown, extraGroup: unknown): void {
  checkCredential(user, "user");
  const group = toId(false, extraGroup, "extraGroup");
  host.initGroups(toId(true, user, "user"), group);
}

export function execve(file: unknown, args: unknown = [], variables: unknown = env): never {
  validateString(file, "execPath");
  validateArray(args, "args");
  validateObject(variables, "env");
  const isText = (value: unknown) => typeof value === "string" && !value.includes("\0");
  const bad = args.findIndex(argument => !isText(argument));
  if (bad >= 0) throw invalidArgValue(`args[${bad}]`, args[bad], "must be a string without null bytes");
  if (!Object.entries(variables).flat().every(isText))
    throw invalidArgValue("env", variables, "must be an object with string keys and values without null bytes");
  return host.execve(file, args as string[], { ...variables });
}

export const setuid = setter("uid");
export const seteuid = setter("euid");
export const setgid = setter("gid");
export const setegid = setter("egid");

export function loadEnvFile(path: string | { href: string } = ".env"): void {
  const file = typeof path === "string" ? path : toPath(path);
  for (const [name, value] of Object.entries(host.readEnvFile(file))) env[name] ??= value;
}
