import { type CodedError, codedError } from "#core/errors/index";

export function outOfBounds(name?: string): CodedError {
  const message = name ? `"${name}" is outside of buffer bounds` : "Attempt to access memory outside buffer bounds";
  return codedError(RangeError, "ERR_BUFFER_OUT_OF_BOUNDS", message);
}

export function invalidBufferSize(bits: number): CodedError {
  return codedError(RangeError, "ERR_INVALID_BUFFER_SIZE", `Buffer size must be a multiple of ${bits}-bits`);
}

export function cannotTranscode(): CodedError {
  const code = "U_ILLEGAL_ARGUMENT_ERROR";
  return codedError(Error, code, `Unable to transcode Buffer [${code}]`, { errno: 1 });
}
