// The many ways in which a program may hand over a public or a private key.
import { type AsymmetricKey, type DerType, host } from "#core/crypto/key/host";
import type { Material } from "#core/crypto/key/material";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { wrongKeyType } from "./errors";
import { findMaterial, type KeyObject, keyObjectOf } from "./key-object";
import { BINARY_TYPES, isBinary, toBytes } from "./values";

type Options = Record<string, unknown>;

const KEY_TYPES = ["string", ...BINARY_TYPES, "KeyObject", "CryptoKey"];
const RAW_FORMATS: unknown[] = ["raw-public", "raw-private", "raw-seed"];

const isKeyData = (value: unknown) => typeof value === "string" || isBinary(value);

function held(material: Material, wantsPrivate: boolean): AsymmetricKey {
  if (material.kind === "secret" || (wantsPrivate && material.kind === "public"))
    throw wrongKeyType(material.kind, wantsPrivate ? "private" : "private or public");
  return material.key;
}

function fromJwk(jwk: unknown, wantsPrivate: boolean): AsymmetricKey {
  validateObject(jwk, "key.key");
  validateOneOf(jwk.kty, "key.kty", ["RSA", "EC", "OKP", "AKP"]);
  if (jwk.kty === "EC") validateOneOf(jwk.crv, "key.crv", ["P-256", "secp256k1", "P-384", "P-521"]);
  if (jwk.kty === "OKP") validateOneOf(jwk.crv, "key.crv", ["Ed25519", "Ed448", "X25519", "X448"]);
  return host.fromJwk(jwk, wantsPrivate);
}

function fromRaw({ key, format, asymmetricKeyType, namedCurve }: Options, wantsPrivate: boolean): AsymmetricKey {
  if (wantsPrivate && format === "raw-public") throw invalidArgValue("key.format", format);
  if (!isBinary(key)) throw invalidArgType("key.key", BINARY_TYPES, key);
  validateString(asymmetricKeyType, "key.asymmetricKeyType");
  if (asymmetricKeyType === "ec") validateString(namedCurve, "key.namedCurve");
  return host.fromRaw(asymmetricKeyType, namedCurve as string | undefined, key, format !== "raw-public");
}

function fromEncoded({ key, format = "pem", type, passphrase, encoding }: Options, wantsPrivate: boolean) {
  if (!isKeyData(key)) throw invalidArgType("key.key", KEY_TYPES, key);
  if (format !== "pem" && format !== "der") throw invalidArgValue("key.format", format);
  const types: unknown[] = ["pkcs1", "pkcs8", "sec1", ...(wantsPrivate ? [] : ["spki"])];
  if ((type !== undefined || format === "der") && !types.includes(type)) throw invalidArgValue("key.type", type);
  if (passphrase != null && !isKeyData(passphrase)) throw invalidArgValue("key.passphrase", passphrase);
  const secret = passphrase == null ? undefined : toBytes(passphrase, "key.passphrase", encoding as string);
  const bytes = toBytes(key, "key", encoding as string);
  const read =
    format === "pem" ? host.fromPem(bytes, wantsPrivate, secret) : host.fromDer(bytes, type as DerType, secret);
  if (wantsPrivate && !host.isPrivate(read)) throw wrongKeyType("public", "private");
  return read;
}

/** Where a public key is wanted, the result may be a private one. */
export function readKey(input: unknown, wantsPrivate: boolean): AsymmetricKey {
  if (isKeyData(input)) return fromEncoded({ key: input }, wantsPrivate);
  if (typeof input !== "object" || input === null) throw invalidArgType("key", KEY_TYPES, input);
  const options = input as Options;
  const material = findMaterial(input) ?? findMaterial(options.key);
  if (material !== undefined) return held(material, wantsPrivate);
  if (options.format === "jwk") return fromJwk(options.key, wantsPrivate);
  return RAW_FORMATS.includes(options.format) ? fromRaw(options, wantsPrivate) : fromEncoded(options, wantsPrivate);
}

export function createPublicKey(input: unknown): KeyObject {
  const material = findMaterial(input);
  return keyObjectOf(host.toPublic(material ? held(material, true) : readKey(input, false)));
}

export function createPrivateKey(input: unknown): KeyObject {
  if (findMaterial(input)) throw invalidArgType("key", ["string", ...BINARY_TYPES], input);
  return keyObjectOf(readKey(input, true));
}
