// Encryption and key agreement with key pairs.
import { findHash, type HashId } from "#core/crypto/host";
import { host, RSA_PADDING, type RsaOperation } from "#core/crypto/key/host";
import { invalidArgValue } from "#core/errors/index";
import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { cryptoError, opensslError } from "./errors";
import { readKey } from "./key-import";
import { type Callback, deliver, toBytes } from "./values";

interface RsaOptions {
  padding?: number;
  oaepHash?: unknown;
  mgf1Hash?: unknown;
  oaepLabel?: unknown;
  encoding?: string;
}

function optionalHash(name: unknown, option: string): HashId | undefined {
  if (name === undefined) return undefined;
  validateString(name, option);
  const hash = findHash(name);
  if (hash === undefined) throw opensslError("EVP_INVALID_DIGEST", "Invalid digest used");
  return hash.id;
}

function rsa(operation: RsaOperation, usualPadding: number) {
  return (input: RsaOptions, data: unknown): Buffer => {
    const { padding, oaepHash, mgf1Hash, oaepLabel, encoding } = input ?? {};
    const options = {
      padding: padding || usualPadding,
      hash: optionalHash(oaepHash, "key.oaepHash"),
      maskHash: optionalHash(mgf1Hash, "key.mgf1Hash"),
      label: oaepLabel === undefined ? undefined : toBytes(oaepLabel, "key.oaepLabel", encoding),
    };
    const key = readKey(input, operation.startsWith("private"));
    return asBuffer(host.rsa(key, operation, toBytes(data, "buffer", encoding), options));
  };
}

export const publicEncrypt = rsa("publicEncrypt", RSA_PADDING.oaep);
export const privateDecrypt = rsa("privateDecrypt", RSA_PADDING.oaep);
export const privateEncrypt = rsa("privateEncrypt", RSA_PADDING.pkcs1);
export const publicDecrypt = rsa("publicDecrypt", RSA_PADDING.pkcs1);

export function diffieHellman(options: unknown, callback?: Callback<Buffer>): Buffer | undefined {
  validateObject(options, "options");
  if (callback !== undefined) validateFunction(callback, "callback");
  for (const name of ["privateKey", "publicKey"]) {
    if (options[name] == null) throw invalidArgValue(`options.${name}`, options[name]);
  }
  const keys = [readKey(options.privateKey, true), readKey(options.publicKey, false)] as const;
  const [mine, theirs] = keys.map(key => host.typeOf(key));
  if (mine !== theirs || !["dh", "ec", "x448", "x25519"].includes(mine))
    throw cryptoError("INCOMPATIBLE_KEY", `Incompatible key types for Diffie-Hellman: ${mine} and ${theirs}`);
  if (callback === undefined) return asBuffer(host.agree(...keys));
  host.agreeLater(...keys, deliver(callback, asBuffer));
}

function encapsulation([sharedKey, ciphertext]: Uint8Array[]): object {
  return { sharedKey: asBuffer(sharedKey), ciphertext: asBuffer(ciphertext) };
}

export function encapsulate(key: unknown, callback?: Callback<object>): object | undefined {
  if (callback === undefined) return encapsulation(host.encapsulate(readKey(key, false)));
  validateFunction(callback, "callback");
  host.encapsulateLater(readKey(key, false), deliver(callback, encapsulation));
}

export function decapsulate(key: unknown, ciphertext: unknown, callback?: Callback<Buffer>): Buffer | undefined {
  const request = [readKey(key, true), toBytes(ciphertext, "ciphertext")] as const;
  if (callback === undefined) return asBuffer(host.decapsulate(...request));
  validateFunction(callback, "callback");
  host.decapsulateLater(...request, deliver(callback, asBuffer));
}
