import { type CodedError, codedError } from "#core/errors/index";

export function outputTooLarge(limit: number): CodedError {
  return codedError(RangeError, "ERR_BUFFER_TOO_LARGE", `Cannot create a Buffer larger than ${limit} bytes`);
}

export function invalidParameter(format: "BROTLI" | "ZSTD", key: string): CodedError {
  const message = `${key} is not a valid ${format === "BROTLI" ? "Brotli" : "zstd"} parameter`;
  return codedError(RangeError, `ERR_${format}_INVALID_PARAM`, message);
}

export function bindingClosed(): CodedError {
  return codedError(Error, "ERR_ZLIB_BINDING_CLOSED", "zlib binding closed");
}

export function trailingBytes(): CodedError {
  return codedError(TypeError, "ERR_TRAILING_JUNK_AFTER_STREAM_END", "Bytes follow the end of the compressed stream");
}
