import { host as bytes } from "#core/crypto/host";
import { type AsymmetricKey, host, type KeyDetails } from "#core/crypto/key/host";
import {
  asymmetricMaterial,
  flatten,
  type KeyKind,
  type Material,
  restore,
  secretMaterial,
} from "#core/crypto/key/material";
import { invalidArgType, invalidArgValue, invalidThis } from "#core/errors/index";
import { validateObject, validateOneOf } from "#core/errors/validate";
import { isObject, SERIALIZE, type Serialized } from "#core/web/idl";
import { Buffer } from "#node/buffer/buffer";
import { toBytes } from "./values";

const materials = new WeakMap<object, Material>();

function materialOf(key: KeyObject): Material {
  const material = materials.get(key);
  if (material === undefined) throw invalidThis("KeyObject");
  return material;
}

function webKeyMaterial(value: unknown): Material | undefined {
  if (!isObject(value) || Reflect.get(value, Symbol.toStringTag) !== "CryptoKey") return undefined;
  return import.meta.load<typeof import("#core/web/crypto/key")>("#core/web/crypto/key").findState(value)?.material;
}

/** What a KeyObject or a CryptoKey holds. */
export function findMaterial(value: unknown): Material | undefined {
  return materials.get(value as object) ?? webKeyMaterial(value);
}

export class KeyObject {
  constructor(type: KeyKind, handle: Material) {
    if (!["secret", "public", "private"].includes(type)) throw invalidArgValue("type", type);
    if (handle?.kind !== type) throw invalidArgType("handle", "object", handle);
    materials.set(this, handle);
  }

  static from(key: unknown): KeyObject {
    const material = webKeyMaterial(key);
    if (material === undefined) throw invalidArgType("key", "CryptoKey", key);
    return wrap(material);
  }

  get type(): KeyKind {
    return materialOf(this).kind;
  }

  equals(other: unknown): boolean {
    const mine = materialOf(this);
    const theirs = materials.get(other as object);
    if (theirs === undefined) throw invalidArgType("otherKeyObject", "KeyObject", other);
    return mine.kind === theirs.kind && bytes.areEqual(flatten(mine), flatten(theirs));
  }

  toCryptoKey(algorithm: unknown, extractable: unknown, usages: unknown): object {
    const { adoptKey } = import.meta.load<typeof import("#core/web/crypto/import")>("#core/web/crypto/import");
    return adoptKey(materialOf(this), algorithm, extractable, usages);
  }

  [SERIALIZE](): Serialized {
    return ["#node/crypto/key-object", this.type, flatten(materialOf(this))];
  }
}

Object.defineProperty(KeyObject.prototype, Symbol.toStringTag, { value: "KeyObject", configurable: true });

class SecretKeyObject extends KeyObject {
  get symmetricKeySize(): number {
    return flatten(materialOf(this)).length;
  }

  export(options: unknown = {}): Buffer | object {
    validateObject(options, "options");
    validateOneOf(options.format, "options.format", [undefined, "buffer", "jwk"]);
    const secret = Buffer.from(flatten(materialOf(this)));
    return options.format === "jwk" ? { kty: "oct", k: secret.toString("base64url") } : secret;
  }
}

function asymmetricOf(key: KeyObject): AsymmetricKey {
  const material = materialOf(key);
  if (material.kind === "secret") throw invalidThis("AsymmetricKeyObject");
  return material.key;
}

class AsymmetricKeyObject extends KeyObject {
  get asymmetricKeyType(): string {
    return host.typeOf(asymmetricOf(this));
  }

  get asymmetricKeyDetails(): KeyDetails {
    return host.details(asymmetricOf(this));
  }

  export(options: unknown): unknown {
    const { exporter } = import.meta.load<typeof import("./key-export")>("./key-export");
    return exporter(options, this.asymmetricKeyType, this.type === "private")(asymmetricOf(this));
  }
}

class PublicKeyObject extends AsymmetricKeyObject {}
class PrivateKeyObject extends AsymmetricKeyObject {}

const CLASSES = { secret: SecretKeyObject, public: PublicKeyObject, private: PrivateKeyObject };

function wrap(material: Material): KeyObject {
  return new CLASSES[material.kind](material.kind, material);
}

export const keyObjectOf = (key: AsymmetricKey) => wrap(asymmetricMaterial(key));
export const revive = (...flattened: Parameters<typeof restore>) => wrap(restore(...flattened));

export function createSecretKey(key: unknown, encoding?: string): KeyObject {
  return wrap(secretMaterial(toBytes(key, "key", encoding)));
}
