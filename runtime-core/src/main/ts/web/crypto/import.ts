// Keys into and out of Web Crypto.
import { type AsymmetricKey, host as keys, POINT_FORMS } from "#core/crypto/key/host";
import { asymmetricMaterial, flatten, type Material, secretMaterial } from "#core/crypto/key/material";
import { invalidArgType } from "#core/errors/index";
import { validateOneOf } from "#core/errors/validate";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { isObject } from "../idl";
import { Algorithm, bufferSource, CURVES, checkUsages, hashName, keyState, newKey, readUsages } from "./algorithms";
import { dataError, invalidAccess, notSupported, usageError } from "./errors";
import { checkJwk, type Jwk, secretIn, toJwk } from "./jwk";
import type { CryptoKey, KeyAlgorithm, KeyState } from "./key";

const FORMATS = ["raw", "raw-secret", "raw-public", "raw-seed", "spki", "pkcs8", "jwk"];

export const isDerivationOnly = (name: string) => name === "HKDF" || name === "PBKDF2";

function describeSecret(algorithm: Algorithm, bits: number): KeyAlgorithm {
  const { name } = algorithm;
  if (isDerivationOnly(name)) return { name };
  if (name === "HMAC") {
    const hash = { name: hashName(algorithm.member("hash")) };
    const length = algorithm.has("length") ? algorithm.count("length") : bits;
    if (bits === 0) throw dataError("Zero-length key is not supported");
    if (Math.ceil(length / 8) * 8 !== bits) throw dataError("Invalid key length");
    return { name, length, hash };
  }
  const isAes = name.startsWith("AES-");
  if (!(isAes ? [128, 192, 256] : [256]).includes(bits)) throw dataError("Invalid key length");
  return isAes ? { name, length: bits } : { name };
}

function describePair(algorithm: Algorithm, key: AsymmetricKey): KeyAlgorithm {
  const { name, keyType } = algorithm.scheme;
  if (keys.typeOf(key) !== keyType) throw dataError("Invalid key type");
  const { modulusLength, publicExponent, namedCurve } = keys.details(key);
  if (publicExponent !== undefined) {
    const digits = publicExponent.toString(16).match(/..?(?=(..)*$)/g) ?? [];
    const hash = { name: hashName(algorithm.member("hash")) };
    return { name, modulusLength, publicExponent: Uint8Array.from(digits, pair => Number.parseInt(pair, 16)), hash };
  }
  if (namedCurve === undefined) return { name };
  if (CURVES[algorithm.curve()] !== namedCurve) throw dataError("Named curve mismatch");
  return { name, namedCurve: algorithm.curve() };
}

export function keyFrom(material: Material, algorithm: Algorithm, extractable: boolean, usages: string[]): CryptoKey {
  const { scheme, name } = algorithm;
  if ((material.kind === "secret") !== (scheme.keyType === undefined)) throw dataError("Invalid key type");
  checkUsages(usages, material.kind === "public" ? scheme.publicUsages : scheme.usages, name);
  if (extractable && isDerivationOnly(name)) throw usageError(`${name} keys are not extractable`);
  const described =
    material.kind === "secret"
      ? describeSecret(algorithm, material.bytes.length * 8)
      : describePair(algorithm, material.key);
  return newKey(material, described, extractable, usages);
}

export function adoptKey(material: Material, algorithm: unknown, extractable: unknown, usages: unknown): CryptoKey {
  return keyFrom(material, new Algorithm(algorithm), Boolean(extractable), readUsages(usages));
}

function parsed(read: () => Material): Material {
  try {
    return read();
  } catch {
    throw dataError("Invalid keyData");
  }
}

function readBytes(format: string, bytes: Uint8Array, algorithm: Algorithm): Material {
  const { keyType, name } = algorithm.scheme;
  if (keyType === undefined) {
    if (format === "raw" || format === "raw-secret") return secretMaterial(bytes);
  } else if (format === "spki" || format === "pkcs8") {
    return parsed(() => asymmetricMaterial(keys.fromDer(bytes, format)));
  } else if (keyType !== "rsa" && format !== "raw-secret" && (format !== "raw-seed" || name.startsWith("ML-"))) {
    const curve = keyType === "ec" ? algorithm.curve() : undefined;
    return parsed(() => asymmetricMaterial(keys.fromRaw(keyType, curve, bytes, format === "raw-seed")));
  }
  throw notSupported(`Unable to import ${name} using ${format} format`);
}

export function importKey(
  format: unknown,
  data: unknown,
  algorithm: Algorithm,
  extractable: boolean,
  usages: string[],
): CryptoKey {
  validateOneOf(format, "format", FORMATS);
  if (format !== "jwk")
    return keyFrom(readBytes(format, bufferSource(data, "keyData"), algorithm), algorithm, extractable, usages);
  if (!isObject(data) || ArrayBuffer.isView(data) || isAnyArrayBuffer(data))
    throw invalidArgType("keyData", "Object", data);
  if (isDerivationOnly(algorithm.name)) throw notSupported(`Unable to import ${algorithm.name} using jwk format`);
  const jwk = data as Jwk;
  const material = parsed(() =>
    algorithm.scheme.keyType === undefined
      ? secretMaterial(secretIn(jwk))
      : asymmetricMaterial(keys.fromJwk(jwk, (jwk.d ?? jwk.priv) !== undefined)),
  );
  const key = keyFrom(material, algorithm, extractable, usages);
  checkJwk(jwk, keyState(key, "key"));
  return key;
}

export function exportKey(format: unknown, state: KeyState): ArrayBuffer | Jwk {
  validateOneOf(format, "format", FORMATS);
  const { material, algorithm, extractable } = state;
  if (!extractable) throw invalidAccess("key is not extractable");
  if (format === "jwk") return toJwk(state);
  const unable = `Unable to export a ${material.kind} ${algorithm.name} key using ${format} format`;
  if (material.kind === "secret") {
    if (format === "raw" || format === "raw-secret") return material.bytes.slice().buffer;
    throw notSupported(unable);
  }
  const isRaw = format.startsWith("raw");
  if (format === "raw-secret" || (isRaw && algorithm.modulusLength)) throw notSupported(unable);
  if (format === "raw-seed" && !algorithm.name.startsWith("ML-")) throw notSupported(unable);
  if ((format === "pkcs8" || format === "raw-seed") !== (material.kind === "private")) throw invalidAccess(unable);
  return (isRaw ? keys.toRaw(material.key, POINT_FORMS.uncompressed) : flatten(material)).buffer;
}
