import type { Binary, Bytes } from "#core/crypto/host";
import { host } from "#core/crypto/key/host";
import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateBoolean, validateFunction, validateInt32, validateObject } from "#core/errors/validate";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { BINARY_TYPES, deliver, isBinary } from "./values";

function unsigned(value: unknown, name: string): Binary {
  if (isBinary(value)) return value;
  if (typeof value !== "bigint") throw invalidArgType(name, [...BINARY_TYPES, "bigint"], value);
  if (value < 0n) throw outOfRange(name, ">= 0", value);
  const digits = value.toString(16);
  return Buffer.from(digits.length % 2 ? `0${digits}` : digits, "hex");
}

function planPrime(size: unknown, options: unknown = {}) {
  validateInt32(size, "size", 1);
  validateObject(options, "options");
  const { safe = false, bigint = false, add, rem } = options;
  validateBoolean(safe, "options.safe");
  validateBoolean(bigint, "options.bigint");
  const step = add === undefined ? undefined : unsigned(add, "options.add");
  const remainder = rem === undefined ? undefined : unsigned(rem, "options.rem");
  return {
    request: [size, safe, step, remainder] as const,
    convert: (prime: Bytes) => (bigint ? BigInt(`0x${asBuffer(prime).toString("hex")}`) : prime.buffer),
  };
}

export function generatePrimeSync(size: unknown, options?: unknown): ArrayBuffer | bigint {
  const { request, convert } = planPrime(size, options);
  return convert(host.generatePrime(...request));
}

export function generatePrime(size: unknown, options: unknown, last?: unknown): void {
  const callback = typeof options === "function" ? options : last;
  const { request, convert } = planPrime(size, typeof options === "function" ? undefined : options);
  validateFunction(callback, "callback");
  host.generatePrimeLater(...request, deliver(callback, convert));
}

function planCheck(candidate: unknown, options: unknown = {}) {
  const number = unsigned(candidate, "candidate");
  validateObject(options, "options");
  const { checks = 0 } = options;
  validateInt32(checks, "options.checks", 0);
  return [number, checks] as const;
}

export function checkPrimeSync(candidate: unknown, options?: unknown): boolean {
  return host.isPrime(...planCheck(candidate, options));
}

export function checkPrime(candidate: unknown, options: unknown, last?: unknown): void {
  const callback = typeof options === "function" ? options : last;
  const request = planCheck(candidate, typeof options === "function" ? undefined : options);
  validateFunction(callback, "callback");
  host.isPrimeLater(...request, callback);
}
