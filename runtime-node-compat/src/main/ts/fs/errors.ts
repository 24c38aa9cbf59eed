import { type CodedError, codedError } from "#core/errors/index";

export function dirClosed(): CodedError {
  return codedError(Error, "ERR_DIR_CLOSED", "Directory handle was closed");
}

export function dirBusy(): CodedError {
  const message = "Cannot do synchronous work on directory handle with concurrent asynchronous operations";
  return codedError(Error, "ERR_DIR_CONCURRENT_OPERATION", message);
}

export function handleClosed(syscall: string): Error {
  return Object.assign(new Error("file closed"), { code: "EBADF", syscall });
}

export function incompatibleOptions(first: string, second: string): CodedError {
  const message = `Option "${first}" cannot be used in combination with option "${second}"`;
  return codedError(TypeError, "ERR_INCOMPATIBLE_OPTION_PAIR", message);
}

export function filterReturnedPromise(): CodedError {
  const message = 'Expected boolean to be returned from the "filter" function but got an instance of Promise.';
  return codedError(TypeError, "ERR_INVALID_RETURN_VALUE", message);
}

export function cannotCopy(code: string, message: string, path: string): CodedError {
  return codedError(Error, code, message, { syscall: "cp", path });
}

export function watchQueueFull(limit: number): CodedError {
  return codedError(Error, "ERR_FS_WATCH_QUEUE_OVERFLOW", `fs.watch() has more than ${limit} events waiting`);
}

export function writeStalled(): CodedError {
  return codedError(Error, "ERR_SYSTEM_ERROR", "The file took no bytes in several writes");
}
