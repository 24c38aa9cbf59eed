import { codedError } from "#core/errors/index";

const shown = (value: unknown) =>
  import.meta.load<typeof import("#core/errors/wording")>("#core/errors/wording").showValue(value);

export const unknownSignal = (signal: unknown) =>
  codedError(TypeError, "ERR_UNKNOWN_SIGNAL", `Unknown signal: ${String(signal)}`);
export const channelClosed = () => codedError(Error, "ERR_IPC_CHANNEL_CLOSED", "Channel closed");
export const alreadyDisconnected = () =>
  codedError(Error, "ERR_IPC_DISCONNECTED", "IPC channel is already disconnected");
export const secondChannel = () => codedError(Error, "ERR_IPC_ONE_PIPE", "Child process can have only one IPC pipe");
export const synchronousChannel = () =>
  codedError(Error, "ERR_IPC_SYNC_FORK", "IPC cannot be used with synchronous forks");
export const channelRequired = () =>
  codedError(
    Error,
    "ERR_CHILD_PROCESS_IPC_REQUIRED",
    "Forked processes must have an IPC channel, missing value 'ipc' in options.stdio",
  );
export const inputWithoutSync = (input: unknown) =>
  codedError(
    TypeError,
    "ERR_INVALID_SYNC_FORK_INPUT",
    `Asynchronous forks do not support Buffer, TypedArray, DataView or string input: ${shown(input)}`,
  );
export const tooMuchOutput = (stream: string) =>
  codedError(RangeError, "ERR_CHILD_PROCESS_STDIO_MAXBUFFER", `${stream} maxBuffer length exceeded`);

export interface Failure {
  errno: number;
  code: string;
}

/** Rethrows what is not the failure of a system call. */
export function asFailure(error: unknown): Failure {
  if (typeof (error as Failure).errno !== "number") throw error;
  return error as Failure;
}

export function spawnError({ errno, code }: Failure, call: string, path: string, argv: string[]): Error {
  const syscall = `${call} ${path}`;
  return Object.assign(new Error(`${syscall} ${code}`), { errno, code, syscall, path, spawnargs: argv.slice(1) });
}
