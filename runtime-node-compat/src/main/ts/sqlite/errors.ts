import { type CodedError, codedError } from "#core/errors/index";
import type { Dialect } from "#core/sqlite/host";

export function wrongState(message: string): CodedError {
  return codedError(Error, "ERR_INVALID_STATE", message);
}

export function wrongType(name: string, expected: string): CodedError {
  return codedError(TypeError, "ERR_INVALID_ARG_TYPE", `The "${name}" argument must be ${expected}.`);
}

export function wrongValue(message: string): CodedError {
  return codedError(TypeError, "ERR_INVALID_ARG_VALUE", message);
}

export function outOfRange(message: string): CodedError {
  return codedError(RangeError, "ERR_OUT_OF_RANGE", message);
}

export function extensionFailed(reason: string): CodedError {
  return codedError(Error, "ERR_LOAD_SQLITE_EXTENSION", reason);
}

function sqliteError(message: string, details?: object): Error {
  return Object.assign(new Error(message), { code: "ERR_SQLITE_ERROR" }, details);
}

export const dialect: Dialect = {
  errors: {
    sqlite: (message, errcode, _offset, errstr) => sqliteError(message, { errcode, errstr }),
    closed: () => wrongState("database is not open"),
    finalized: () => wrongState("statement has been finalized"),
    busy: () => wrongState("a database or its running statement cannot be closed or run again while in a callback"),
    unbindable: position =>
      codedError(TypeError, "ERR_INVALID_ARG_TYPE", `Provided value cannot be bound to SQLite parameter ${position}.`),
    hugeBigInt: () => wrongValue("BigInt value is too large to bind."),
    lossyInteger: value => outOfRange(`Value is too large to be represented as a JavaScript number: ${value}`),
    badResult: (_name, value) =>
      sqliteError(
        value instanceof Promise
          ? "Asynchronous user-defined functions are not supported"
          : "Returned JavaScript value cannot be converted to a SQLite value",
      ),
  },
  storesWholeNumbersAsIntegers: false,
  refusesLossyIntegers: true,
  isReentrant: true,
  passesOnChangeCount: true,
};
