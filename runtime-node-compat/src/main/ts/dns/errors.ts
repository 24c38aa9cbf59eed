import { codedError } from "#core/errors/index";

const NOT_FOUND_ERRNO = -3008;

export function dnsError(syscall: string, code: string, hostname: string, errno?: number): Error {
  return Object.assign(new Error(`${syscall} ${code} ${hostname}`.trimEnd()), { errno, code, syscall, hostname });
}

export const notFound = (syscall: string, hostname: string) =>
  dnsError(syscall, "ENOTFOUND", hostname, NOT_FOUND_ERRNO);

export function serversInUse(): Error {
  return codedError(Error, "ERR_DNS_SET_SERVERS_FAILED", "The servers cannot change while there are pending queries");
}
