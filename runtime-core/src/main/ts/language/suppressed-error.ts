export interface Suppressed extends Error {
  error: unknown;
  suppressed: unknown;
}

const hidden = (value: unknown) => ({ value, writable: true, configurable: true });

/** A function and not a class, because the language lets it be called without `new`. */
export function SuppressedError(error: unknown, suppressed: unknown, message?: string): Suppressed {
  const made = Reflect.construct(Error, [message], new.target ?? SuppressedError);
  return Object.defineProperties(made, { error: hidden(error), suppressed: hidden(suppressed) }) as Suppressed;
}

Object.setPrototypeOf(SuppressedError, Error);
Object.setPrototypeOf(SuppressedError.prototype, Error.prototype);
Object.defineProperties(SuppressedError.prototype, { name: hidden("SuppressedError"), message: hidden("") });
