import { host } from "#core/errors/host";
import { outOfRange } from "#core/errors/index";
import { validateNumber, validateOneOf } from "#core/errors/validate";
import { host as os } from "#node/os/host";

const KILLED_BY_SIGNAL = 128;

export function getSystemErrorMap(): Map<number, [code: string, description: string]> {
  return new Map(host.errnoTable().map(([errno, code, description]) => [errno, [code, description]]));
}

const known = getSystemErrorMap();

function lookUp(errno: number): [code: string, description: string] {
  validateNumber(errno, "err");
  if (errno >= 0 || !Number.isSafeInteger(errno)) throw outOfRange("err", "a negative integer", errno);
  return known.get(errno) ?? [`Unknown system error ${errno}`, `Unknown system error ${errno}`];
}

export const getSystemErrorName = (errno: number): string => lookUp(errno)[0];
export const getSystemErrorMessage = (errno: number): string => lookUp(errno)[1];

export function _errnoException(errno: number, syscall: string, detail?: string): Error {
  const code = getSystemErrorName(errno);
  return Object.assign(new Error(`${syscall} ${code}${detail ? ` ${detail}` : ""}`), { errno, code, syscall });
}

export function _exceptionWithHostPort(
  errno: number,
  syscall: string,
  address?: string,
  port?: number,
  local?: string,
): Error {
  const place = `${address ?? ""}${port ? `:${port}` : ""}${local ? ` - Local (${local})` : ""}`;
  return Object.assign(_errnoException(errno, syscall, place), port ? { address, port } : { address });
}

export function convertProcessSignalToExitCode(signal: string): number {
  const signals = Object.fromEntries(os.signals());
  validateOneOf(signal, "signalCode", Object.keys(signals));
  return KILLED_BY_SIGNAL + signals[signal];
}
