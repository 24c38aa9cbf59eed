// The algorithms that Web Crypto knows, and the reading of a program's parameters for them.
import { findHash, type HashInfo } from "#core/crypto/host";
import type { Material } from "#core/crypto/key/material";
import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { isAnyArrayBuffer, viewBytes } from "#core/io/bytes";
import { INTERNAL, isObject } from "../idl";
import { notSupported, usageError } from "./errors";
import { CryptoKey, findState, type KeyAlgorithm, type KeyState } from "./key";

export interface Scheme {
  name: string;
  /** What its secret or private keys may do. */
  usages: string[];
  publicUsages: string[];
  /** Node's name for its keys, if they come in pairs. */
  keyType?: string;
}

const SIGNING = ["sign", "verify"];
const WRAPPING = ["wrapKey", "unwrapKey"];
const ENCRYPTING = ["encrypt", "decrypt", ...WRAPPING];
const DERIVING = ["deriveKey", "deriveBits"];
const ALL_USAGES = ["encrypt", "decrypt", ...SIGNING, ...DERIVING, ...WRAPPING];
const HASHES = ["SHA-1", "SHA-256", "SHA-384", "SHA-512", "SHA3-256", "SHA3-384", "SHA3-512"];

const symmetric = (name: string, usages: string[]): Scheme => ({ name, usages, publicUsages: [] });
const signer = (name: string, keyType = name.toLowerCase()) => ({
  name,
  keyType,
  usages: ["sign"],
  publicUsages: ["verify"],
});
const agreer = (name: string, keyType = name.toLowerCase()) => ({ ...symmetric(name, DERIVING), keyType });

const SCHEMES = new Map<string, Scheme>(
  [
    ...["AES-CBC", "AES-CTR", "AES-GCM", "AES-OCB", "ChaCha20-Poly1305"].map(name => symmetric(name, ENCRYPTING)),
    symmetric("AES-KW", WRAPPING),
    symmetric("HMAC", SIGNING),
    symmetric("HKDF", DERIVING),
    symmetric("PBKDF2", DERIVING),
    { name: "RSA-OAEP", keyType: "rsa", usages: ["decrypt", "unwrapKey"], publicUsages: ["encrypt", "wrapKey"] },
    signer("RSASSA-PKCS1-v1_5", "rsa"),
    signer("RSA-PSS", "rsa"),
    signer("ECDSA", "ec"),
    ...["Ed25519", "Ed448", "ML-DSA-44", "ML-DSA-65", "ML-DSA-87"].map(name => signer(name)),
    agreer("ECDH", "ec"),
    agreer("X25519"),
    agreer("X448"),
  ].map(scheme => [scheme.name.toUpperCase(), scheme]),
);

/** OpenSSL's names for the curves. */
export const CURVES: Record<string, string> = { "P-256": "prime256v1", "P-384": "secp384r1", "P-521": "secp521r1" };

const unrecognized = () => notSupported("Unrecognized algorithm name");

function missing(name: string): Error {
  return codedError(TypeError, "ERR_MISSING_OPTION", `The algorithm's "${name}" member is required`);
}

function nameOf(algorithm: unknown): string {
  const name = isObject(algorithm) ? Reflect.get(algorithm, "name") : `${algorithm}`;
  if (name === undefined) throw missing("name");
  return `${name}`.toUpperCase();
}

export function hashName(algorithm: unknown): string {
  const name = nameOf(algorithm);
  if (!HASHES.includes(name)) throw unrecognized();
  return name;
}

export const hashNamed = (algorithm: unknown) => findHash(hashName(algorithm)) as HashInfo;

export function bufferSource(value: unknown, name: string): Uint8Array {
  if (!ArrayBuffer.isView(value) && !isAnyArrayBuffer(value))
    throw invalidArgType(name, ["ArrayBuffer", "Buffer", "TypedArray", "DataView"], value);
  const memory = ArrayBuffer.isView(value) ? value.buffer : value;
  if (memory[Symbol.toStringTag] === "SharedArrayBuffer")
    throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", `The "${name}" argument must not be in shared memory`);
  return value.byteLength === 0 ? new Uint8Array() : viewBytes(value);
}

export function keyState(value: unknown, name: string): KeyState {
  const state = findState(value);
  if (state === undefined) throw invalidArgType(name, "CryptoKey", value);
  return state;
}

/** An algorithm as a program named it, with its parameters. */
export class Algorithm {
  readonly scheme: Scheme;
  readonly name: string;
  readonly #members: Record<string, unknown>;

  /** Refuses an algorithm whose keys can never have the usage. */
  constructor(given: unknown, usage?: string) {
    const scheme = SCHEMES.get(nameOf(given));
    if (!scheme || (usage && !scheme.usages.includes(usage) && !scheme.publicUsages.includes(usage)))
      throw unrecognized();
    this.scheme = scheme;
    this.name = scheme.name;
    this.#members = isObject(given) ? (given as Record<string, unknown>) : {};
  }

  has(name: string): boolean {
    return this.#members[name] !== undefined;
  }

  member(name: string): unknown {
    if (!this.has(name)) throw missing(name);
    return this.#members[name];
  }

  bytes(name: string): Uint8Array {
    return bufferSource(this.member(name), `algorithm.${name}`);
  }

  optionalBytes(name: string): Uint8Array {
    return this.has(name) ? this.bytes(name) : new Uint8Array();
  }

  count(name: string): number {
    const count = Math.trunc(Number(this.member(name)));
    if (!(count >= 0 && count < 2 ** 31))
      throw invalidArgValue(`algorithm.${name}`, this.member(name), "is out of range");
    return count;
  }

  curve(): string {
    const name = `${this.member("namedCurve")}`;
    if (!Object.hasOwn(CURVES, name)) throw notSupported("Unrecognized namedCurve");
    return name;
  }
}

export function readUsages(given: unknown): string[] {
  if (!isObject(given) || !(Symbol.iterator in given)) throw invalidArgType("keyUsages", "Array", given);
  const usages = Array.from(given as Iterable<unknown>, String);
  const unknown = usages.find(usage => !ALL_USAGES.includes(usage));
  if (unknown !== undefined) throw invalidArgValue("keyUsages", unknown, "is not a key usage");
  return ALL_USAGES.filter(usage => usages.includes(usage));
}

export function checkUsages(usages: string[], allowed: string[], name: string): void {
  if (usages.some(usage => !allowed.includes(usage))) throw usageError(`Unsupported key usage for a ${name} key`);
}

export function newKey(material: Material, algorithm: KeyAlgorithm, extractable: boolean, usages: string[]): CryptoKey {
  if (material.kind !== "public" && usages.length === 0)
    throw usageError(`Usages cannot be empty for a ${material.kind} key`);
  return new CryptoKey(INTERNAL, { material, algorithm, extractable, usages });
}
