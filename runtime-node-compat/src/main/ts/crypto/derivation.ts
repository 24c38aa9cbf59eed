import { ARGON2_VARIANTS, host } from "#core/crypto/derive/host";
import type { Bytes } from "#core/crypto/host";
import { outOfRange } from "#core/errors/index";
import {
  validateFunction,
  validateInt32,
  validateInteger,
  validateObject,
  validateOneOf,
  validateString,
  validateUint32,
} from "#core/errors/validate";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { cryptoError, incompatibleOptions } from "./errors";
import { secretBytes } from "./secret";
import { deliver, requireHash, toBytes } from "./values";

type Options = Record<string, unknown>;
type Pbkdf2Arguments = [password: unknown, salt: unknown, iterations: unknown, length: unknown, digest: unknown];
type HkdfArguments = [digest: unknown, key: unknown, salt: unknown, info: unknown, length: unknown];

const LONGEST_HKDF_INFO = 1024;
const SCRYPT_MEMORY = 32 << 20;

function deliverTo<Result>(callback: unknown, convert: (bytes: Bytes) => Result) {
  validateFunction(callback, "callback");
  return deliver(callback, convert);
}

function planPbkdf2(...[password, salt, iterations, length, digest]: Pbkdf2Arguments) {
  validateString(digest, "digest");
  const inputs = [toBytes(password, "password"), toBytes(salt, "salt")] as const;
  validateInt32(iterations, "iterations", 1);
  validateInt32(length, "keylen", 0);
  return [requireHash(digest).id, ...inputs, iterations, length] as const;
}

export function pbkdf2Sync(...args: Pbkdf2Arguments): Buffer {
  return asBuffer(host.pbkdf2(...planPbkdf2(...args)));
}

export function pbkdf2(
  password: unknown,
  salt: unknown,
  iterations: unknown,
  length: unknown,
  digest: unknown,
  callback: unknown,
): void {
  const request = planPbkdf2(password, salt, iterations, length, typeof digest === "function" ? undefined : digest);
  host.pbkdf2Later(...request, deliverTo(callback, asBuffer));
}

function planHkdf(...[digest, key, salt, info, length]: HkdfArguments) {
  validateString(digest, "digest");
  const inputs = [secretBytes(key, undefined, "ikm"), toBytes(salt, "salt"), toBytes(info, "info")] as const;
  validateInteger(length, "length", 0);
  if (inputs[2].length > LONGEST_HKDF_INFO)
    throw outOfRange("info", `no longer than ${LONGEST_HKDF_INFO} bytes`, inputs[2].length);
  return [requireHash(digest).id, ...inputs, Math.min(length, 2 ** 31 - 1)] as const;
}

export function hkdfSync(...args: HkdfArguments): ArrayBuffer {
  return host.hkdf(...planHkdf(...args)).buffer;
}

export function hkdf(
  digest: unknown,
  key: unknown,
  salt: unknown,
  info: unknown,
  length: unknown,
  callback: unknown,
): void {
  host.hkdfLater(
    ...planHkdf(digest, key, salt, info, length),
    deliverTo(callback, bytes => bytes.buffer),
  );
}

/** Each has a letter and a long name. Zero stands for the default. */
function scryptOption(options: Options, letter: string, name: string, usual: number): number {
  const { [letter]: short, [name]: long } = options;
  if (short !== undefined && long !== undefined) throw incompatibleOptions(letter, name);
  const value = short === undefined ? long : short;
  if (value === undefined) return usual;
  validateUint32(value, short === undefined ? name : letter);
  return value || usual;
}

function planScrypt(password: unknown, salt: unknown, length: unknown, given: unknown) {
  const inputs = [toBytes(password, "password"), toBytes(salt, "salt")] as const;
  validateInt32(length, "keylen", 0);
  const options = (given ?? {}) as Options;
  const cost = scryptOption(options, "N", "cost", 16384);
  const blockSize = scryptOption(options, "r", "blockSize", 8);
  const lanes = scryptOption(options, "p", "parallelization", 1);
  const { maxmem = 0 } = options;
  validateInteger(maxmem, "maxmem", 0);
  const invalid = (reason: string) =>
    cryptoError("INVALID_SCRYPT_PARAMS", `Invalid scrypt params: ${reason}`, RangeError);
  if (cost < 2 || (cost & (cost - 1)) !== 0) throw invalid("the cost must be a power of two above 1");
  const isTooLarge = cost >= 2 ** (16 * blockSize) || lanes * blockSize >= 2 ** 30;
  if (isTooLarge || 128 * blockSize * (cost + 2 + lanes) > (maxmem || SCRYPT_MEMORY))
    throw invalid("memory limit exceeded");
  return [...inputs, cost, blockSize, lanes, length] as const;
}

export function scryptSync(password: unknown, salt: unknown, length: unknown, options?: unknown): Buffer {
  return asBuffer(host.scrypt(...planScrypt(password, salt, length, options)));
}

export function scrypt(password: unknown, salt: unknown, length: unknown, options: unknown, last?: unknown): void {
  const request = planScrypt(password, salt, length, last === undefined ? undefined : options);
  host.scryptLater(...request, deliverTo(last === undefined ? options : last, asBuffer));
}

function planArgon2(variant: unknown, parameters: unknown) {
  validateString(variant, "algorithm");
  validateOneOf(variant, "algorithm", ARGON2_VARIANTS);
  validateObject(parameters, "parameters");
  const { parallelism: lanes, tagLength, memory, passes } = parameters;
  const read = (name: string) => toBytes(parameters[name], `parameters.${name}`);
  const readIfGiven = (name: string) => (parameters[name] === undefined ? undefined : read(name));
  const message = read("message");
  const nonce = read("nonce");
  validateInteger(nonce.length, "parameters.nonce.byteLength", 8, 2 ** 32 - 1);
  validateInteger(lanes, "parameters.parallelism", 1, 2 ** 24 - 1);
  validateInt32(tagLength, "parameters.tagLength", 4);
  validateInt32(memory, "parameters.memory", 8 * lanes);
  validateInt32(passes, "parameters.passes", 1);
  const extras = [readIfGiven("secret"), readIfGiven("associatedData")] as const;
  return [{ variant, memory, passes, lanes }, message, nonce, ...extras, tagLength] as const;
}

export function argon2Sync(algorithm: unknown, parameters: unknown): Buffer {
  return asBuffer(host.argon2(...planArgon2(algorithm, parameters)));
}

export function argon2(algorithm: unknown, parameters: unknown, callback: unknown): void {
  host.argon2Later(...planArgon2(algorithm, parameters), deliverTo(callback, asBuffer));
}
