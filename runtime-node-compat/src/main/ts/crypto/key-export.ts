import { host as ciphers } from "#core/crypto/cipher/host";
import { type AsymmetricKey, type DerType, host, POINT_FORMS } from "#core/crypto/key/host";
import { invalidArgValue } from "#core/errors/index";
import { validateObject, validateOneOf } from "#core/errors/validate";
import { asBuffer } from "#node/buffer/buffer";
import { cryptoError, incompatibleKeyOptions } from "./errors";
import { isBinary, toBytes } from "./values";

type Options = Record<string, unknown>;

function derType(type: unknown, keyType: string, isPrivate: boolean, name: string): DerType {
  if (!(isPrivate ? ["pkcs1", "pkcs8", "sec1"] : ["pkcs1", "spki"]).includes(type as string))
    throw invalidArgValue(name, type);
  if (type === "pkcs1" && keyType !== "rsa") throw incompatibleKeyOptions(type, "can only be used for RSA keys");
  if (type === "sec1" && keyType !== "ec") throw incompatibleKeyOptions(type, "can only be used for EC keys");
  return type as DerType;
}

function encryption(options: Options, type: DerType, owner: string): [cipher?: string, passphrase?: Uint8Array] {
  const { cipher, passphrase, format, encoding } = options;
  if (cipher == null) {
    if (passphrase !== undefined) throw invalidArgValue(`${owner}.cipher`, cipher);
    return [];
  }
  if (typeof cipher !== "string") throw invalidArgValue(`${owner}.cipher`, cipher);
  if (format === "der" && type !== "pkcs8") throw incompatibleKeyOptions(type, "does not support encryption");
  if (typeof passphrase !== "string" && !isBinary(passphrase)) throw invalidArgValue(`${owner}.passphrase`, passphrase);
  if (ciphers.describe(cipher) === undefined) throw cryptoError("UNKNOWN_CIPHER", "Unknown cipher");
  return [cipher, toBytes(passphrase, "key.passphrase", encoding as string)];
}

/** Checks the options now, and gives the function that exports a key by them. */
export function exporter(options: unknown, keyType: string, isPrivate: boolean, owner = "options") {
  validateObject(options, owner);
  const { format } = options;
  const isRaw = isPrivate
    ? format === (keyType.startsWith("ml-") ? "raw-seed" : "raw-private")
    : format === "raw-public";
  if (format === "jwk" || isRaw) {
    if (isPrivate && options.passphrase !== undefined)
      throw incompatibleKeyOptions(`${format}`, "does not support encryption");
    if (!isRaw) return (key: AsymmetricKey) => host.toJwk(key);
    const form = options.type ?? "uncompressed";
    validateOneOf(form, `${owner}.type`, ["compressed", "uncompressed"] as const);
    return (key: AsymmetricKey) => asBuffer(host.toRaw(key, POINT_FORMS[form]));
  }
  if (format !== "pem" && format !== "der") throw invalidArgValue(`${owner}.format`, format);
  const type = derType(options.type, keyType, isPrivate, `${owner}.type`);
  const [cipher, passphrase] = isPrivate ? encryption(options, type, owner) : [];
  return (key: AsymmetricKey) => {
    const written = host.write(key, type, format === "pem", cipher, passphrase);
    return typeof written === "string" ? written : asBuffer(written);
  };
}
