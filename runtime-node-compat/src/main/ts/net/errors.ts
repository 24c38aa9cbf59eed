import { codedError } from "#core/errors/index";

const wording = () => import.meta.load<typeof import("#core/errors/wording")>("#core/errors/wording");
const ERRNO = { EBADF: -9, EACCES: -13, EINVAL: -22, EPIPE: -32, EISCONN: -106, ETIMEDOUT: -110, ECANCELED: -125 };

export const socketClosed = () => codedError(Error, "ERR_SOCKET_CLOSED", "Socket is closed");
export const closedBeforeConnection = () =>
  codedError(Error, "ERR_SOCKET_CLOSED_BEFORE_CONNECTION", "Socket closed before the connection was established");
export const notRunning = () => codedError(Error, "ERR_SERVER_NOT_RUNNING", "Server is not running.");
export const alreadyListening = () =>
  codedError(Error, "ERR_SERVER_ALREADY_LISTEN", "Listen method has been called more than once without closing.");
export const invalidHandleType = () =>
  codedError(TypeError, "ERR_INVALID_HANDLE_TYPE", "This handle type cannot be sent");
export const invalidIpAddress = (address: unknown) =>
  codedError(TypeError, "ERR_INVALID_IP_ADDRESS", `Invalid IP address: ${address}`);
export const invalidAddress = () => codedError(Error, "ERR_INVALID_ADDRESS", "Invalid socket address");
export const ipBlocked = (address: string) =>
  codedError(Error, "ERR_IP_BLOCKED", `IP(${address}) is blocked by net.BlockList`);
export const invalidFamily = (family: unknown, host: string, port: number) =>
  codedError(RangeError, "ERR_INVALID_ADDRESS_FAMILY", `Invalid address family: ${family} ${host}:${port}`, {
    host,
    port,
  });
export const missingPlace = () =>
  codedError(TypeError, "ERR_MISSING_ARGS", 'The "options" or "port" or "path" argument must be specified');
export const endedByPeer = () =>
  Object.assign(new Error("This socket has been ended by the other party"), { code: "EPIPE" });

/** A failure in the form of a system call's, such as "write EPIPE". */
export function systemError(code: keyof typeof ERRNO, syscall: string, detail = "", properties?: object): Error {
  return Object.assign(new Error(`${syscall} ${code}${detail}`), { errno: ERRNO[code], code, syscall }, properties);
}

export function checkedPort(port: unknown, name = "Port", allowZero = true): number {
  const isNumeric = typeof port === "number" || (typeof port === "string" && port.trim() !== "");
  const number = isNumeric ? Number(port) : Number.NaN;
  if (Number.isInteger(number) && number >= (allowZero ? 0 : 1) && number <= 0xffff) return number;
  const message = `${name} should be ${allowZero ? ">=" : ">"} 0 and < 65536. Received ${wording().describeReceived(port)}.`;
  throw codedError(RangeError, "ERR_SOCKET_BAD_PORT", message);
}
