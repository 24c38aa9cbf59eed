import { type Bytes, host } from "#core/crypto/host";
import { host as keys } from "#core/crypto/key/host";
import { illegalConstructor, invalidArgValue } from "#core/errors/index";
import { decodeUtf8, encodeUtf8 } from "../encoding/utf8";
import { defineInterface, INTERNAL } from "../idl";
import { Algorithm, bufferSource, checkUsages, keyState, readUsages } from "./algorithms";
import { dataError, invalidAccess, notSupported } from "./errors";
import { exportKey, importKey, isDerivationOnly, keyFrom } from "./import";
import type { CryptoKey, KeyState } from "./key";
import { crypt, deriveBits, digest, generatePair, secretLength, sign, verify } from "./operations";

/** Checks that a key may be put to a use with an algorithm. */
function permitted(given: unknown, key: unknown, usage: string): [Algorithm, KeyState] {
  const algorithm = new Algorithm(given, usage);
  const state = keyState(key, "key");
  if (state.algorithm.name !== algorithm.name) throw invalidAccess("Key algorithm mismatch");
  if (!state.usages.includes(usage)) throw invalidAccess(`Unable to use this key to ${usage}`);
  return [algorithm, state];
}

function parseJwk(bytes: Bytes): unknown {
  try {
    return JSON.parse(decodeUtf8(bytes));
  } catch {
    throw dataError("Invalid wrapped JWK key");
  }
}

export class SubtleCrypto {
  constructor(key?: typeof INTERNAL) {
    if (key !== INTERNAL) throw illegalConstructor();
  }

  async digest(algorithm: unknown, data: unknown): Promise<ArrayBuffer> {
    return (await digest(algorithm, bufferSource(data, "data"))).buffer;
  }

  async encrypt(algorithm: unknown, key: unknown, data: unknown): Promise<ArrayBuffer> {
    return (await crypt(...permitted(algorithm, key, "encrypt"), bufferSource(data, "data"), true)).buffer;
  }

  async decrypt(algorithm: unknown, key: unknown, data: unknown): Promise<ArrayBuffer> {
    return (await crypt(...permitted(algorithm, key, "decrypt"), bufferSource(data, "data"), false)).buffer;
  }

  async sign(algorithm: unknown, key: unknown, data: unknown): Promise<ArrayBuffer> {
    return (await sign(...permitted(algorithm, key, "sign"), bufferSource(data, "data"))).buffer;
  }

  async verify(algorithm: unknown, key: unknown, signature: unknown, data: unknown): Promise<boolean> {
    return verify(
      ...permitted(algorithm, key, "verify"),
      bufferSource(signature, "signature"),
      bufferSource(data, "data"),
    );
  }

  async deriveBits(algorithm: unknown, key: unknown, length: number | null = null): Promise<ArrayBuffer> {
    const bits = length === null ? null : Math.trunc(length);
    if (bits !== null && !(bits >= 0 && bits < 2 ** 32)) throw invalidArgValue("length", length, "is out of range");
    return (await deriveBits(...permitted(algorithm, key, "deriveBits"), bits)).buffer;
  }

  async deriveKey(
    algorithm: unknown,
    key: unknown,
    derived: unknown,
    extractable: unknown,
    usages: unknown,
  ): Promise<CryptoKey> {
    const target = new Algorithm(derived);
    const wanted = readUsages(usages);
    if (target.scheme.keyType !== undefined) throw notSupported(`Unable to derive a ${target.name} key`);
    const bytes = await deriveBits(...permitted(algorithm, key, "deriveKey"), secretLength(target));
    return keyFrom({ kind: "secret", bytes }, target, Boolean(extractable), wanted);
  }

  async generateKey(given: unknown, extractable: unknown, usages: unknown): Promise<CryptoKey | object> {
    const algorithm = new Algorithm(given);
    const { scheme, name } = algorithm;
    if (isDerivationOnly(name)) throw notSupported(`Unable to generate a ${name} key`);
    const wanted = readUsages(usages);
    checkUsages(wanted, [...scheme.usages, ...scheme.publicUsages], name);
    if (scheme.keyType === undefined) {
      const bytes = host.randomBytes(Math.ceil(Number(secretLength(algorithm)) / 8));
      return keyFrom({ kind: "secret", bytes }, algorithm, Boolean(extractable), wanted);
    }
    const key = await generatePair(algorithm, scheme.keyType);
    const among = (allowed: string[]) => wanted.filter(usage => allowed.includes(usage));
    return {
      publicKey: keyFrom({ kind: "public", key: keys.toPublic(key) }, algorithm, true, among(scheme.publicUsages)),
      privateKey: keyFrom({ kind: "private", key }, algorithm, Boolean(extractable), among(scheme.usages)),
    };
  }

  async getPublicKey(key: unknown, usages: unknown): Promise<CryptoKey> {
    const { material, algorithm } = keyState(key, "key");
    if (material.kind !== "private") throw invalidAccess("key must be a private key");
    return keyFrom(
      { kind: "public", key: keys.toPublic(material.key) },
      new Algorithm(algorithm),
      true,
      readUsages(usages),
    );
  }

  async importKey(
    format: unknown,
    data: unknown,
    algorithm: unknown,
    extractable: unknown,
    usages: unknown,
  ): Promise<CryptoKey> {
    return importKey(format, data, new Algorithm(algorithm), Boolean(extractable), readUsages(usages));
  }

  async exportKey(format: unknown, key: unknown): Promise<object> {
    return exportKey(format, keyState(key, "key"));
  }

  async wrapKey(format: unknown, key: unknown, wrappingKey: unknown, given: unknown): Promise<ArrayBuffer> {
    const [algorithm, state] = permitted(given, wrappingKey, "wrapKey");
    const exported = exportKey(format, keyState(key, "key"));
    let bytes = format === "jwk" ? encodeUtf8(JSON.stringify(exported)) : bufferSource(exported, "key");
    if (format === "jwk" && algorithm.name === "AES-KW") {
      // It wraps only whole blocks, and JSON may end in spaces.
      const padded = new Uint8Array(Math.ceil(bytes.length / 8) * 8).fill(0x20);
      padded.set(bytes);
      bytes = padded;
    }
    return (await crypt(algorithm, state, bytes, true)).buffer;
  }

  async unwrapKey(
    format: unknown,
    wrapped: unknown,
    unwrappingKey: unknown,
    algorithm: unknown,
    keyAlgorithm: unknown,
    extractable: unknown,
    usages: unknown,
  ): Promise<CryptoKey> {
    const target = new Algorithm(keyAlgorithm);
    const wanted = readUsages(usages);
    const bytes = await crypt(
      ...permitted(algorithm, unwrappingKey, "unwrapKey"),
      bufferSource(wrapped, "wrappedKey"),
      false,
    );
    return importKey(format, format === "jwk" ? parseJwk(bytes) : bytes, target, Boolean(extractable), wanted);
  }
}

defineInterface(SubtleCrypto, []);

export const subtle = new SubtleCrypto(INTERNAL);
