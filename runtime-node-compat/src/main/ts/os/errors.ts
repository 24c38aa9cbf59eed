import { type CodedError, codedError } from "#core/errors/index";
import { host } from "./host";

/** The status is minus an errno. */
export function systemError(status: number, syscall: string): CodedError {
  const [code, , message] = host.errors().find(([, errno]) => errno === -status) ?? ["UNKNOWN", 0, "unknown error"];
  return codedError(Error, "ERR_SYSTEM_ERROR", `A system error occurred: ${syscall} returned ${code} (${message})`, {
    name: "SystemError",
    info: { errno: status, code, message, syscall },
    errno: status,
    syscall,
  });
}
