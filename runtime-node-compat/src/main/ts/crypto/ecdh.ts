import { host as bytes } from "#core/crypto/host";
import { type AsymmetricKey, host, POINT_FORMS } from "#core/crypto/key/host";
import { validateString } from "#core/errors/validate";
import { callable } from "#node/events/callable";
import { cryptoError } from "./errors";
import { encoded, toBytes } from "./values";

const STATE = Symbol("state");

const failed = (message: string) => Object.assign(new Error(message), { code: "ERR_CRYPTO_OPERATION_FAILED" });
const notAPoint = () => failed("Failed to convert Buffer to EC_POINT");

function pointForm(format: unknown): number {
  if (!format) return POINT_FORMS.uncompressed;
  if (!Object.hasOwn(POINT_FORMS, format as string))
    throw cryptoError("ECDH_INVALID_FORMAT", `Invalid ECDH format: ${format}`, TypeError);
  return POINT_FORMS[format as keyof typeof POINT_FORMS];
}

function keyOn(curve: string, raw: Uint8Array, isPrivate: boolean, failure: () => Error): AsymmetricKey {
  try {
    return host.fromRaw("ec", curve, raw, isPrivate);
  } catch {
    throw failure();
  }
}

const pointOf = (key: AsymmetricKey) => host.toRaw(host.toPublic(key), POINT_FORMS.uncompressed);

class EcdhShape {
  declare [STATE]: { curve: string; privateKey?: AsymmetricKey; publicKey?: AsymmetricKey };

  constructor(curve: string) {
    this[STATE] = { curve };
  }

  static convertKey(key: unknown, curve: unknown, keyEncoding?: string, encoding?: string, format?: unknown) {
    validateString(curve, "curve");
    const raw = toBytes(key, "key", keyEncoding);
    const form = pointForm(format);
    if (raw.length === 0) return "";
    host.checkCurve(curve);
    return encoded(host.toRaw(keyOn(curve, raw, false, notAPoint), form), encoding);
  }

  generateKeys(encoding?: string, format?: unknown) {
    const state = this[STATE];
    state.privateKey = host.generate("ec", { namedCurve: state.curve });
    state.publicKey = host.toPublic(state.privateKey);
    return this.getPublicKey(encoding, format);
  }

  computeSecret(key: unknown, keyEncoding?: string, encoding?: string) {
    const { curve, privateKey, publicKey } = this[STATE];
    const raw = toBytes(key, "key", keyEncoding);
    if (!privateKey || !publicKey || !bytes.areEqual(pointOf(privateKey), pointOf(publicKey)))
      throw cryptoError("INVALID_KEYPAIR", "Invalid key pair", RangeError);
    const peer = keyOn(curve, raw, false, () =>
      cryptoError("ECDH_INVALID_PUBLIC_KEY", "Public key is not valid for specified curve"),
    );
    return encoded(host.agree(privateKey, peer), encoding);
  }

  getPublicKey(encoding?: string, format?: unknown) {
    const form = pointForm(format);
    const { publicKey } = this[STATE];
    if (!publicKey) throw failed("Failed to get ECDH public key");
    return encoded(host.toRaw(publicKey, form), encoding);
  }

  getPrivateKey(encoding?: string) {
    const { privateKey } = this[STATE];
    if (!privateKey) throw failed("Failed to get ECDH private key");
    const padded = host.toRaw(privateKey, 0);
    return encoded(padded.subarray(padded.findIndex(Boolean)), encoding);
  }

  setPublicKey(key: unknown, encoding?: string): this {
    this[STATE].publicKey = keyOn(this[STATE].curve, toBytes(key, "key", encoding), false, notAPoint);
    return this;
  }

  setPrivateKey(key: unknown, encoding?: string): this {
    const state = this[STATE];
    state.privateKey = keyOn(state.curve, toBytes(key, "key", encoding), true, () =>
      cryptoError("INVALID_KEYTYPE", "Private key is not valid for specified curve.", RangeError),
    );
    state.publicKey = host.toPublic(state.privateKey);
    return this;
  }
}

Object.defineProperty(EcdhShape, "name", { value: "ECDH" });

export const ECDH = callable(EcdhShape, function (curve) {
  validateString(curve, "curve");
  host.checkCurve(curve);
  this[STATE] = { curve };
});

export const createECDH = (curve: string) => new ECDH(curve);
export const getCurves = () => host.curveNames();
