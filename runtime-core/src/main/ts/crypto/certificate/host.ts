import type { Opaque } from "#core/builtin/index";
import type { Binary, Bytes } from "../host";
import type { AsymmetricKey } from "../key/host";

export type Certificate = Opaque<"CertificateFacts">;

export interface Facts {
  raw: Bytes;
  pem: string;
  subject: string;
  issuer: string;
  subjectFields: [name: string, value: string][];
  issuerFields: [name: string, value: string][];
  alternativeNames: string[];
  hosts: string[];
  emails: string[];
  access: string[];
  keyUsage: string[];
  validFrom: string;
  validTo: string;
  validFromTime: number;
  validToTime: number;
  serialNumber: string;
  signatureAlgorithmOid: string;
  ca: boolean;
}

interface CertificateHost {
  parse(pemOrDer: Binary): Certificate;
  describe(certificate: Certificate): Facts;
  fingerprint(certificate: Certificate, hash: string): string;
  publicKey(certificate: Certificate): AsymmetricKey;
  hasAddress(certificate: Certificate, address: string): boolean;
  namesAsIssuer(certificate: Certificate, issuer: Certificate): boolean;
  isSignedBy(certificate: Certificate, key: AsymmetricKey): boolean;
  readSpkac(base64: Binary): { publicKey: string; challenge: Bytes; isAuthentic: boolean } | undefined;
}

export const host = import.meta.host as CertificateHost;
