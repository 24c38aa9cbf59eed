import type { Opaque } from "#core/builtin/index";
import type { Binary, Bytes, HashId } from "../host";
import type { WithLater } from "../jobs";

export type AsymmetricKey = Opaque<"AsymmetricKey">;
export type DhGroup = Opaque<"DhGroup">;
export type DerType = "spki" | "pkcs8" | "pkcs1" | "sec1";
export type RsaOperation = `${"public" | "private"}${"Encrypt" | "Decrypt"}`;

export const RSA_PADDING = { pkcs1: 1, oaep: 4, pss: 6 };
export const POINT_FORMS = { compressed: 2, uncompressed: 4, hybrid: 6 };

export interface KeyDetails {
  modulusLength?: number;
  publicExponent?: bigint;
  namedCurve?: string;
}

export interface SignOptions {
  padding?: number;
  saltLength?: number;
  /** r and s side by side, in place of DER. */
  isFixedWidth?: boolean;
  context?: Binary;
}

export interface RsaOptions {
  padding: number;
  hash?: HashId;
  maskHash?: HashId;
  label?: Binary;
}

export interface GroupOptions {
  group?: string;
  prime?: Binary;
  primeLength?: number;
  generator?: number | Binary;
}

export interface GenerationOptions extends GroupOptions {
  modulusLength?: number;
  publicExponent?: number;
  divisorLength?: number;
  hash?: HashId;
  maskHash?: HashId;
  saltLength?: number;
  namedCurve?: string;
  isExplicit?: boolean;
}

interface KeyHost {
  fromPem(text: Binary, wantsPrivate: boolean, passphrase?: Binary): AsymmetricKey;
  fromDer(der: Binary, type: DerType, passphrase?: Binary): AsymmetricKey;
  fromJwk(jwk: object, wantsPrivate: boolean): AsymmetricKey;
  fromRaw(type: string, curve: string | undefined, bytes: Binary, isPrivate: boolean): AsymmetricKey;
  write(key: AsymmetricKey, type: DerType, asPem: false): Bytes;
  write(key: AsymmetricKey, type: DerType, asPem: boolean, cipher?: string, passphrase?: Binary): Bytes | string;
  /** A private key's secret, or a public key's point. */
  toRaw(key: AsymmetricKey, pointForm: number): Bytes;
  toJwk(key: AsymmetricKey): Record<string, string>;
  toPublic(key: AsymmetricKey): AsymmetricKey;
  typeOf(key: AsymmetricKey): string;
  isPrivate(key: AsymmetricKey): boolean;
  details(key: AsymmetricKey): KeyDetails;
  curveNames(): string[];
  checkCurve(name: string): void;
  signDigest(key: AsymmetricKey, hash: HashId, digest: Binary, options: SignOptions): Bytes;
  verifyDigest(key: AsymmetricKey, hash: HashId, digest: Binary, options: SignOptions, signature: Binary): boolean;
  group(options: GroupOptions): DhGroup;
  groupNumbers(group: DhGroup): [prime: Bytes, generator: Bytes];
  groupProblems(group: DhGroup): number;
  groupSecret(group: DhGroup): Bytes;
  groupPublic(group: DhGroup, secret: Binary): Bytes;
  groupAgree(group: DhGroup, secret: Binary, peer: Binary): Bytes;
}

interface Jobs {
  generate(type: string, options: GenerationOptions): AsymmetricKey;
  sign(key: AsymmetricKey, hash: HashId | undefined, message: Binary, options: SignOptions): Bytes;
  verify(
    key: AsymmetricKey,
    hash: HashId | undefined,
    message: Binary,
    options: SignOptions,
    signature: Binary,
  ): boolean;
  agree(key: AsymmetricKey, peer: AsymmetricKey): Bytes;
  rsa(key: AsymmetricKey, operation: RsaOperation, data: Binary, options: RsaOptions): Bytes;
  encapsulate(key: AsymmetricKey): [sharedKey: Bytes, ciphertext: Bytes];
  decapsulate(key: AsymmetricKey, ciphertext: Binary): Bytes;
  generatePrime(bits: number, safe: boolean, step: Binary | undefined, remainder: Binary | undefined): Bytes;
  isPrime(candidate: Binary, checks: number): boolean;
}

export const host = import.meta.host as KeyHost & WithLater<Jobs>;
