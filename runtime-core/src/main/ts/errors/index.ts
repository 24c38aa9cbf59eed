// The one maker of errors that carry a Node code. Errors that several built-ins throw are named here.

export type CodedError = Error & { code: string };
type ErrorClass = new (message?: string) => Error;

const codedPrototypes = new Map<ErrorClass, object>();

/** A prototype between the error and its class, whose `toString` shows the code as Node's does. */
function codedPrototype(Base: ErrorClass): object {
  let prototype = codedPrototypes.get(Base);
  if (prototype === undefined) {
    prototype = Object.create(Base.prototype, {
      toString: {
        value(this: CodedError) {
          return `${this.name} [${this.code}]: ${this.message}`;
        },
        writable: true,
        configurable: true,
      },
    }) as object;
    codedPrototypes.set(Base, prototype);
  }
  return prototype;
}

export function codedError(Base: ErrorClass, code: string, message: string, properties?: object): CodedError {
  const error = Object.setPrototypeOf(new Base(message), codedPrototype(Base));
  error.code = code;
  return Object.assign(error, properties);
}

export function notImplemented(what: string): CodedError {
  return codedError(Error, "ERR_NOT_IMPLEMENTED", `${what} is not implemented in bunj`);
}

/** `expected` holds the names of primitive types ("string"), of classes ("Buffer"), or phrases. */
export function invalidArgType(name: string, expected: string | readonly string[], actual: unknown): CodedError {
  const { describeExpected, describeReceived, describeSubject } = wording();
  const message = `The ${describeSubject(name)} must be ${describeExpected(expected)}. Received ${describeReceived(actual)}`;
  return codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

export function invalidArgValue(
  name: string,
  value: unknown,
  reason = "is invalid",
  Base: ErrorClass = TypeError,
): CodedError {
  const subject = name.includes(".") ? "property" : "argument";
  return codedError(
    Base,
    "ERR_INVALID_ARG_VALUE",
    `The ${subject} '${name}' ${reason}. Received ${wording().showValue(value)}`,
  );
}

export function outOfRange(name: string, range: string, value: unknown): CodedError {
  const message = `The value of "${name}" is out of range. It must be ${range}. Received ${wording().showNumber(value)}`;
  return codedError(RangeError, "ERR_OUT_OF_RANGE", message);
}

export function missingArgs(...names: string[]): CodedError {
  const list = wording().joinWords(
    names.map(name => `"${name}"`),
    "and",
  );
  return codedError(
    TypeError,
    "ERR_MISSING_ARGS",
    `The ${list} argument${names.length > 1 ? "s" : ""} must be specified`,
  );
}

export function invalidThis(type: string): CodedError {
  return codedError(TypeError, "ERR_INVALID_THIS", `Value of "this" must be of type ${type}`);
}

export function illegalConstructor(): CodedError {
  return codedError(TypeError, "ERR_ILLEGAL_CONSTRUCTOR", "Illegal constructor");
}

export function invalidState(detail: string, Base: ErrorClass = Error): CodedError {
  return codedError(Base, "ERR_INVALID_STATE", `Invalid state: ${detail}`);
}

export function unknownEncoding(encoding: unknown): CodedError {
  const shown = typeof encoding === "string" ? encoding : wording().showValue(encoding);
  return codedError(TypeError, "ERR_UNKNOWN_ENCODING", `Unknown encoding: ${shown}`);
}

export function methodNotImplemented(method: string): CodedError {
  return codedError(Error, "ERR_METHOD_NOT_IMPLEMENTED", `The ${method} method is not implemented`);
}

/** What `node:` modules reject with when a signal aborts. Its cause is the signal's reason. */
export class AbortError extends Error {
  code = "ABORT_ERR";
  override name = "AbortError";

  constructor(message = "The operation was aborted", options?: ErrorOptions) {
    super(message, options);
  }
}

function wording() {
  return import.meta.load<typeof import("./wording")>("./wording");
}
