import { type CodedError, codedError } from "#core/errors/index";

type Misuse = "MISSING_CREDENTIALS" | `INVALID_${"METHOD" | "PATH" | "ENDPOINT" | "SESSION_TOKEN"}`;

export function misuse(kind: Misuse, message: string): CodedError {
  return codedError(Error, `ERR_S3_${kind}`, message);
}

export function wrongArgument(message: string): CodedError {
  return codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

export type S3Error = Error & { code: string; path: string; status?: number };

/** What the service answered, or why it could not be reached. */
export function s3Error(code: string, message: string, path: string, status?: number): S3Error {
  const error = Object.assign(new Error(message), { code, path });
  return Object.defineProperties(error, {
    name: { value: "S3Error", writable: true, configurable: true },
    status: { value: status },
  });
}
