// What Web Crypto does with keys. Each function copies its input before it returns, and works off the loop.
import { host as ciphers, DEFAULT_TAG } from "#core/crypto/cipher/host";
import { host as derive } from "#core/crypto/derive/host";
import { type Bytes, host } from "#core/crypto/host";
import { type Done, promised } from "#core/crypto/jobs";
import { type AsymmetricKey, type GenerationOptions, host as keys, RSA_PADDING } from "#core/crypto/key/host";
import { flatten } from "#core/crypto/key/material";
import { type Algorithm, hashNamed, keyState } from "./algorithms";
import { invalidAccess, operationError } from "./errors";
import type { KeyState } from "./key";

const AES_BLOCK = 16;
const KEY_WRAP_IV = new Uint8Array(8).fill(0xa6);

/** Web Crypto hides why an operation failed. */
async function job<Result>(start: (done: Done<Result>) => void): Promise<Result> {
  try {
    return await promised(start);
  } catch (cause) {
    throw Object.assign(operationError("The operation failed for an operation-specific reason"), { cause });
  }
}

const secretOf = (state: KeyState) => flatten(state.material);
const hashOf = (state: KeyState) => hashNamed(state.algorithm.hash);

function pairOf({ material }: KeyState): AsymmetricKey {
  if (material.kind === "secret") throw invalidAccess("The key is not asymmetric");
  return material.key;
}

export function digest(algorithm: unknown, data: Uint8Array): Promise<Bytes> {
  const { id, size } = hashNamed(algorithm);
  return job(done => host.digestLater(host.startHash(id), data, size, done));
}

function counterMode(algorithm: Algorithm, key: Bytes, data: Uint8Array): Promise<Bytes> {
  const counter = algorithm.bytes("counter");
  const bits = algorithm.count("length");
  if (counter.length !== AES_BLOCK) throw operationError("algorithm.counter must contain exactly 16 bytes");
  if (bits < 1 || bits > 128) throw operationError("AES-CTR algorithm.length must be between 1 and 128");
  if (data.length > 2 ** bits * AES_BLOCK) throw operationError("The data is too long for the counter");
  return job(done => ciphers.aesCounterLater(key, counter, bits, data, done));
}

export function crypt(algorithm: Algorithm, state: KeyState, data: Uint8Array, encrypting: boolean): Promise<Bytes> {
  const { name } = algorithm;
  if (name === "RSA-OAEP") {
    const options = { padding: RSA_PADDING.oaep, hash: hashOf(state).id, label: algorithm.optionalBytes("label") };
    return job(done =>
      keys.rsaLater(pairOf(state), encrypting ? "publicEncrypt" : "privateDecrypt", data, options, done),
    );
  }
  const key = secretOf(state);
  if (name === "AES-CTR") return counterMode(algorithm, key, data);
  const cipher = name.replace("AES", `aes-${key.length * 8}`).replace("KW", "wrap");
  const iv = name === "AES-KW" ? KEY_WRAP_IV : algorithm.bytes("iv");
  const tagLength = algorithm.has("tagLength") ? algorithm.count("tagLength") / 8 : AES_BLOCK;
  if (!Number.isInteger(tagLength)) throw operationError("algorithm.tagLength is not a whole number of bytes");
  const additionalData = algorithm.optionalBytes("additionalData");
  return job(done => {
    const session = ciphers.start(cipher, encrypting, key, iv, name === "AES-CBC" ? DEFAULT_TAG : tagLength);
    ciphers.addAssociatedData(session, additionalData);
    ciphers.wholeLater(session, data, done);
  });
}

function signing(algorithm: Algorithm, state: KeyState, data: Uint8Array) {
  const { name } = algorithm;
  const hash = name === "ECDSA" ? algorithm.member("hash") : state.algorithm.hash;
  const options =
    name === "RSA-PSS"
      ? { padding: RSA_PADDING.pss, saltLength: algorithm.count("saltLength") }
      : { isFixedWidth: true, context: name === "Ed25519" ? undefined : algorithm.optionalBytes("context") };
  return [pairOf(state), hash === undefined ? undefined : hashNamed(hash).id, data, options] as const;
}

export function sign(algorithm: Algorithm, state: KeyState, data: Uint8Array): Promise<Bytes> {
  if (algorithm.name === "HMAC")
    return job(done => host.digestLater(host.startHmac(hashOf(state).id, secretOf(state)), data, 0, done));
  const request = signing(algorithm, state, data);
  return job(done => keys.signLater(...request, done));
}

export async function verify(
  algorithm: Algorithm,
  state: KeyState,
  signature: Uint8Array,
  data: Uint8Array,
): Promise<boolean> {
  if (algorithm.name === "HMAC") return host.areEqual(new Uint8Array(signature), await sign(algorithm, state, data));
  const request = signing(algorithm, state, data);
  return job(done => keys.verifyLater(...request, signature, done));
}

async function agree(algorithm: Algorithm, state: KeyState, bits: number | null): Promise<Bytes> {
  const peer = keyState(algorithm.member("public"), "algorithm.public");
  if (peer.material.kind !== "public") throw invalidAccess("algorithm.public must be a public key");
  if (peer.algorithm.name !== algorithm.name || peer.algorithm.namedCurve !== state.algorithm.namedCurve)
    throw invalidAccess("The public and private keys must be of the same algorithm and curve");
  const shared = await job<Bytes>(done => keys.agreeLater(pairOf(state), pairOf(peer), done));
  if (bits === null) return shared;
  if (bits > shared.length * 8) throw operationError("derived bit length is too small");
  const kept = shared.slice(0, Math.ceil(bits / 8));
  if (bits % 8 !== 0) kept[kept.length - 1] &= 0xff00 >> (bits % 8);
  return kept;
}

export function deriveBits(algorithm: Algorithm, state: KeyState, bits: number | null): Promise<Bytes> {
  if (algorithm.scheme.keyType !== undefined) return agree(algorithm, state, bits);
  const inputs = [hashNamed(algorithm.member("hash")).id, secretOf(state), algorithm.bytes("salt")] as const;
  if (bits === null || bits % 8 !== 0) throw operationError("length must be a multiple of 8");
  if (algorithm.name === "HKDF") {
    const info = algorithm.bytes("info");
    return job(done => derive.hkdfLater(...inputs, info, bits / 8, done));
  }
  const iterations = algorithm.count("iterations");
  if (iterations === 0) throw operationError("iterations cannot be zero");
  return job(done => derive.pbkdf2Later(...inputs, iterations, bits / 8, done));
}

/** The size in bits of a new secret key, or null if any will do. */
export function secretLength(algorithm: Algorithm): number | null {
  const { name } = algorithm;
  if (name === "ChaCha20-Poly1305") return 256;
  if (name === "HMAC") {
    const bits = algorithm.has("length")
      ? algorithm.count("length")
      : hashNamed(algorithm.member("hash")).blockSize * 8;
    if (bits === 0) throw operationError("Zero-length key is not supported");
    return bits;
  }
  if (!name.startsWith("AES-")) return null;
  if (![128, 192, 256].includes(algorithm.count("length")))
    throw operationError("AES key length must be 128, 192, or 256 bits");
  return algorithm.count("length");
}

export function generatePair(algorithm: Algorithm, keyType: string): Promise<AsymmetricKey> {
  const options: GenerationOptions = {};
  if (keyType === "ec") options.namedCurve = algorithm.curve();
  if (keyType === "rsa") {
    options.modulusLength = algorithm.count("modulusLength");
    options.publicExponent = algorithm.bytes("publicExponent").reduce((number, byte) => number * 256 + byte, 0);
  }
  return job(done => keys.generateLater(keyType, options, done));
}
