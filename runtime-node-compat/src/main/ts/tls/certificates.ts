import { type Certificate, host, type TlsSession } from "#core/net/tls/host";
import { asBuffer } from "#node/buffer/buffer";

function present(certificate: Certificate): Record<string, unknown> {
  const shown = { ...certificate, raw: asBuffer(certificate.raw), pubkey: asBuffer(certificate.pubkey) };
  for (const name of ["subject", "issuer", "infoAccess"])
    if (name in shown) Object.setPrototypeOf(certificate[name], null);
  return shown;
}

/** With `detailed`, each certificate points to its signer, and a root to itself. */
export function describeCertificate(session: TlsSession | undefined, ofPeer: boolean, detailed: boolean) {
  const chain = session ? host.certificates(session, ofPeer, detailed).map(present) : [];
  for (const [index, certificate] of detailed ? chain.entries() : []) {
    const isRoot = JSON.stringify(certificate.subject) === JSON.stringify(certificate.issuer);
    if (index + 1 < chain.length || isRoot) certificate.issuerCertificate = chain[index + 1] ?? certificate;
  }
  return chain[0] ?? {};
}

export function toX509(session: TlsSession | undefined, ofPeer: boolean): object | undefined {
  const chain = session ? host.certificates(session, ofPeer, ofPeer) : [];
  if (chain.length === 0) return undefined;
  type Crypto = { default: { X509Certificate: new (raw: Uint8Array) => object } };
  const { X509Certificate } = import.meta.load<Crypto>("#node/crypto/index").default;
  return chain
    .map(({ raw }) => new X509Certificate(raw))
    .reduceRight((signer, certificate) => Object.defineProperty(certificate, "issuerCertificate", { value: signer }));
}
