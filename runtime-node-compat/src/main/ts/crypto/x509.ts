import { type Certificate, type Facts, host } from "#core/crypto/certificate/host";
import { host as bytes } from "#core/crypto/host";
import { type AsymmetricKey, host as keys, POINT_FORMS } from "#core/crypto/key/host";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { INSPECT, SERIALIZE, type Serialized } from "#core/web/idl";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { findMaterial, type KeyObject, keyObjectOf } from "./key-object";
import { toBytes, validateData } from "./values";
import { matchEmail, matchHost } from "./x509-names";

const SHOWN =
  "subject subjectAltName issuer infoAccess validFrom validTo fingerprint fingerprint256 keyUsage serialNumber";
const NIST_CURVES: Record<string, string> = { prime256v1: "P-256", secp384r1: "P-384", secp521r1: "P-521" };
const SIGNATURE_NAMES: Record<string, string> = {
  "1.2.840.113549.1.1.5": "sha1WithRSAEncryption",
  "1.2.840.113549.1.1.10": "rsassaPss",
  "1.2.840.113549.1.1.11": "sha256WithRSAEncryption",
  "1.2.840.113549.1.1.12": "sha384WithRSAEncryption",
  "1.2.840.113549.1.1.13": "sha512WithRSAEncryption",
  "1.2.840.10045.4.3.2": "ecdsa-with-SHA256",
  "1.2.840.10045.4.3.3": "ecdsa-with-SHA384",
  "1.2.840.10045.4.3.4": "ecdsa-with-SHA512",
  "1.3.101.112": "ED25519",
  "1.3.101.113": "ED448",
};

const spkiOf = (key: AsymmetricKey) => keys.write(key, "spki", false);

function keyIn(value: unknown, kind: "public" | "private"): AsymmetricKey {
  const material = findMaterial(value);
  if (material === undefined) throw invalidArgType("pkey", "KeyObject", value);
  if (material.kind === "secret" || material.kind !== kind) throw invalidArgValue("pkey", value);
  return material.key;
}

function grouped(pairs: string[][], alwaysLists: boolean): object {
  const groups = Object.create(null);
  for (const [name, value] of pairs)
    groups[name] = name in groups || alwaysLists ? [groups[name] ?? [], value].flat() : value;
  return groups;
}

function legacyKeyFields(key: AsymmetricKey): object {
  const { modulusLength, publicExponent, namedCurve } = keys.details(key);
  if (keys.typeOf(key) === "rsa") {
    const modulus = Buffer.from(keys.toJwk(key).n, "base64url").toString("hex").toUpperCase();
    return {
      modulus,
      bits: modulusLength,
      exponent: `0x${publicExponent?.toString(16).toUpperCase()}`,
      pubkey: asBuffer(spkiOf(key)),
    };
  }
  if (namedCurve === undefined) return {};
  const pubkey = asBuffer(keys.toRaw(key, POINT_FORMS.uncompressed));
  return { bits: Number(/\d{3}/.exec(namedCurve)), pubkey, asn1Curve: namedCurve, nistCurve: NIST_CURVES[namedCurve] };
}

export class X509Certificate {
  readonly #certificate: Certificate;
  readonly #facts: Facts;
  #publicKey: KeyObject | undefined;
  /** Only a certificate from a TLS connection has one. */
  declare issuerCertificate: X509Certificate | undefined;

  constructor(data: unknown) {
    validateData(data, "buffer");
    this.#certificate = host.parse(toBytes(data, "buffer"));
    this.#facts = host.describe(this.#certificate);
  }

  get subject() {
    return this.#facts.subject || undefined;
  }
  get issuer() {
    return this.#facts.issuer || undefined;
  }
  get subjectAltName() {
    return this.#facts.alternativeNames.join(", ") || undefined;
  }
  get infoAccess() {
    return this.#facts.access.join("\n") || undefined;
  }
  get keyUsage() {
    return this.#facts.keyUsage.length > 0 ? this.#facts.keyUsage : undefined;
  }
  get validFrom() {
    return this.#facts.validFrom;
  }
  get validTo() {
    return this.#facts.validTo;
  }
  get validFromDate() {
    return new Date(this.#facts.validFromTime);
  }
  get validToDate() {
    return new Date(this.#facts.validToTime);
  }
  get serialNumber() {
    return this.#facts.serialNumber;
  }
  get signatureAlgorithm(): string | undefined {
    return SIGNATURE_NAMES[this.#facts.signatureAlgorithmOid];
  }
  get signatureAlgorithmOid() {
    return this.#facts.signatureAlgorithmOid;
  }
  get ca() {
    return this.#facts.ca;
  }
  get raw() {
    return Buffer.from(this.#facts.raw);
  }
  get fingerprint() {
    return host.fingerprint(this.#certificate, "sha1");
  }
  get fingerprint256() {
    return host.fingerprint(this.#certificate, "sha256");
  }
  get fingerprint512() {
    return host.fingerprint(this.#certificate, "sha512");
  }

  get publicKey(): KeyObject {
    this.#publicKey ??= keyObjectOf(host.publicKey(this.#certificate));
    return this.#publicKey;
  }

  checkHost(name: string, options?: unknown): string | undefined {
    return matchHost(this.#facts, name, options);
  }

  checkEmail(email: string, options?: unknown): string | undefined {
    return matchEmail(this.#facts, email, options);
  }

  checkIP(address: unknown): string | undefined {
    validateString(address, "ip");
    return host.hasAddress(this.#certificate, address) ? address : undefined;
  }

  checkIssued(issuer: unknown): boolean {
    if (!(issuer instanceof X509Certificate)) throw invalidArgType("otherCert", "X509Certificate", issuer);
    return host.namesAsIssuer(this.#certificate, issuer.#certificate);
  }

  checkPrivateKey(key: unknown): boolean {
    return bytes.areEqual(spkiOf(keyIn(key, "private")), spkiOf(host.publicKey(this.#certificate)));
  }

  verify(key: unknown): boolean {
    return host.isSignedBy(this.#certificate, keyIn(key, "public"));
  }

  toString(): string {
    return this.#facts.pem;
  }

  toJSON(): string {
    return this.toString();
  }

  toLegacyObject(): object {
    const access = this.#facts.access.map(line => /^([^:]*):(.*)$/s.exec(line)?.slice(1) ?? [line, ""]);
    const fields = {
      subject: grouped(this.#facts.subjectFields, false),
      issuer: grouped(this.#facts.issuerFields, false),
      subjectaltname: this.subjectAltName,
      infoAccess: access.length > 0 ? grouped(access, true) : undefined,
      ca: this.ca,
      ...legacyKeyFields(host.publicKey(this.#certificate)),
      valid_from: this.validFrom,
      valid_to: this.validTo,
      fingerprint: this.fingerprint,
      fingerprint256: this.fingerprint256,
      fingerprint512: this.fingerprint512,
      ext_key_usage: this.keyUsage,
      serialNumber: this.serialNumber,
      raw: this.raw,
    };
    return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  }

  [INSPECT]() {
    return {
      name: "X509Certificate",
      fields: Object.fromEntries(SHOWN.split(" ").map(name => [name, Reflect.get(this, name)])),
    };
  }

  [SERIALIZE](): Serialized {
    return ["#node/crypto/x509", this.#facts.raw];
  }
}

export const revive = (raw: Uint8Array) => new X509Certificate(raw);
