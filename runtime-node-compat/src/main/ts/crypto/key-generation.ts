import { findHash, type HashId, host as random } from "#core/crypto/host";
import { type AsymmetricKey, type GenerationOptions, host } from "#core/crypto/key/host";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import {
  validateFunction,
  validateInt32,
  validateInteger,
  validateObject,
  validateOneOf,
  validateString,
  validateUint32,
} from "#core/errors/validate";
import { cryptoError, incompatibleOptions, missingOption } from "./errors";
import { exporter } from "./key-export";
import { createSecretKey, type KeyObject, keyObjectOf } from "./key-object";
import { deliver, VIEW_TYPES } from "./values";

type Options = Record<string, unknown>;

const WITHOUT_OPTIONS = /^((ed|x)(25519|448)|ml-dsa-(44|65|87)|ml-kem-(512|768|1024))$/;
const USUAL_EXPONENT = 0x10001;

function optionalHash(name: unknown, option: string, label: string): HashId | undefined {
  if (name === undefined) return undefined;
  validateString(name, `options.${option}`);
  const hash = findHash(name);
  if (hash === undefined) throw cryptoError("INVALID_DIGEST", `Invalid ${label}: ${name}`, TypeError);
  return hash.id;
}

function rsa({ modulusLength, publicExponent: given }: Options): GenerationOptions {
  const publicExponent = given ?? USUAL_EXPONENT;
  validateUint32(modulusLength, "options.modulusLength");
  validateUint32(publicExponent, "options.publicExponent");
  return { modulusLength, publicExponent };
}

function rsaPss(options: Options): GenerationOptions {
  const { hash: olderHash, mgf1Hash, hashAlgorithm = olderHash, mgf1HashAlgorithm = mgf1Hash } = options;
  const size = rsa(options);
  const { saltLength } = options;
  if (saltLength !== undefined) validateInt32(saltLength, "options.saltLength", 0);
  const hash = optionalHash(hashAlgorithm, "hashAlgorithm", "digest");
  const maskHash = optionalHash(mgf1HashAlgorithm, "mgf1HashAlgorithm", "MGF1 digest");
  return { ...size, saltLength, hash, maskHash };
}

function dsa({ modulusLength, divisorLength }: Options): GenerationOptions {
  validateUint32(modulusLength, "options.modulusLength");
  if (divisorLength == null) return { modulusLength, divisorLength: -1 };
  validateInt32(divisorLength, "options.divisorLength", 0);
  return { modulusLength, divisorLength };
}

function ec({ namedCurve, paramEncoding }: Options): GenerationOptions {
  validateString(namedCurve, "options.namedCurve");
  if (paramEncoding != null && paramEncoding !== "named" && paramEncoding !== "explicit")
    throw invalidArgValue("options.paramEncoding", paramEncoding);
  return { namedCurve, isExplicit: paramEncoding === "explicit" };
}

function dh(options: Options): GenerationOptions {
  const { group, prime, primeLength } = options;
  if (group != null) {
    const other = ["prime", "primeLength", "generator"].find(name => options[name] != null);
    if (other) throw incompatibleOptions("group", other);
    validateString(group, "options.group");
    return { group };
  }
  if (prime != null && primeLength != null) throw incompatibleOptions("prime", "primeLength");
  if (prime == null && primeLength == null)
    throw missingOption("At least one of the group, prime, or primeLength options");
  if (prime == null) validateInt32(primeLength, "options.primeLength", 0);
  else if (!ArrayBuffer.isView(prime)) throw invalidArgType("options.prime", VIEW_TYPES, prime);
  const generator = options.generator ?? 2;
  validateInt32(generator, "options.generator", 0);
  return { prime, primeLength, generator } as GenerationOptions;
}

const READERS = new Map(Object.entries({ rsa, "rsa-pss": rsaPss, dsa, ec, dh }));

function encoder(type: string, options: unknown, isPrivate: boolean): (key: AsymmetricKey) => unknown {
  const name = isPrivate ? "privateKeyEncoding" : "publicKeyEncoding";
  const encoding = (options as Options | undefined)?.[name];
  if (encoding == null) return keyObjectOf;
  if (typeof encoding !== "object") throw invalidArgValue(`options.${name}`, encoding);
  return exporter(encoding, type, isPrivate, `options.${name}`);
}

function plan(type: unknown, options: unknown) {
  validateString(type, "type");
  const encodePublic = encoder(type, options, false);
  const encodePrivate = encoder(type, options, true);
  const read = READERS.get(type);
  if (options !== undefined || read) validateObject(options, "options");
  if (!read && !WITHOUT_OPTIONS.test(type)) throw invalidArgValue("type", type, "must be a supported key type");
  return {
    request: [type, read?.(options as Options) ?? {}] as const,
    encode: (key: AsymmetricKey) => ({ publicKey: encodePublic(host.toPublic(key)), privateKey: encodePrivate(key) }),
  };
}

export function generateKeyPairSync(type: unknown, options?: unknown): object {
  const { request, encode } = plan(type, options);
  return encode(host.generate(...request));
}

export function generateKeyPair(type: unknown, options: unknown, last?: unknown): void {
  const callback = typeof options === "function" ? options : last;
  validateFunction(callback, "callback");
  const { request, encode } = plan(type, callback === options ? undefined : options);
  host.generateLater(...request, (error, key) => {
    if (error) return callback(error);
    let pair: ReturnType<typeof encode>;
    try {
      pair = encode(key);
    } catch (failure) {
      return callback(failure);
    }
    callback(null, pair.publicKey, pair.privateKey);
  });
}

Object.defineProperty(generateKeyPair, Symbol.for("bunj.promisify.names"), { value: ["publicKey", "privateKey"] });

function secretLength(type: unknown, options: unknown): number {
  validateString(type, "type");
  validateObject(options, "options");
  if (type === "hmac") validateInteger(options.length, "options.length", 8, 2 ** 31 - 1);
  else if (type === "aes") validateOneOf(options.length, "options.length", [128, 192, 256]);
  else throw invalidArgValue("type", type, "must be a supported key type");
  return options.length >> 3;
}

export function generateKeySync(type: unknown, options: unknown): KeyObject {
  return createSecretKey(random.randomBytes(secretLength(type, options)));
}

export function generateKey(type: unknown, options: unknown, last?: unknown): void {
  const callback = typeof options === "function" ? options : last;
  validateFunction(callback, "callback");
  random.randomBytesLater(
    secretLength(type, callback === options ? undefined : options),
    deliver(callback, createSecretKey),
  );
}
