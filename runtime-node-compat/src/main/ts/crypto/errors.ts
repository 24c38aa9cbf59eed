import { type CodedError, codedError } from "#core/errors/index";

export function cryptoError(code: string, message: string, Base: ErrorConstructor = Error): CodedError {
  return codedError(Base, `ERR_CRYPTO_${code}`, message);
}

export const hashFinalized = () => cryptoError("HASH_FINALIZED", "Digest already called");
export const invalidDigest = (name: string) => cryptoError("INVALID_DIGEST", `Invalid digest: ${name}`, TypeError);
export const invalidState = (message: string) => cryptoError("INVALID_STATE", message);
export const invalidJwk = (message: string) => cryptoError("INVALID_JWK", message, TypeError);

export function wrongKeyType(actual: string, expected: string): CodedError {
  return cryptoError("INVALID_KEY_OBJECT_TYPE", `Invalid key object type ${actual}, expected ${expected}.`, TypeError);
}

export function incompatibleKeyOptions(encoding: string, reason: string): CodedError {
  return cryptoError("INCOMPATIBLE_KEY_OPTIONS", `The selected key encoding ${encoding} ${reason}.`);
}

export function incompatibleOptions(first: string, second: string): CodedError {
  const message = `Option "${first}" cannot be used in combination with option "${second}"`;
  return codedError(TypeError, "ERR_INCOMPATIBLE_OPTION_PAIR", message);
}

export const missingOption = (what: string) => codedError(TypeError, "ERR_MISSING_OPTION", `${what} is required`);

/** An error that Node passes on from OpenSSL, whose codes programs test for. */
export function opensslError(code: string, reason: string): CodedError {
  return Object.assign(new Error(reason), { reason, code: `ERR_OSSL_${code}` });
}
