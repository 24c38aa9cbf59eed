// What a KeyObject and a CryptoKey both hold.
import type { Bytes } from "../host";
import { type AsymmetricKey, host } from "./host";

export type KeyKind = "secret" | "public" | "private";
export type Material = { kind: "secret"; bytes: Bytes } | { kind: "public" | "private"; key: AsymmetricKey };

/** Copies the bytes. */
export function secretMaterial(bytes: Uint8Array): Material {
  return { kind: "secret", bytes: new Uint8Array(bytes) };
}

export function asymmetricMaterial(key: AsymmetricKey): Material {
  return { kind: host.isPrivate(key) ? "private" : "public", key };
}

/** A form that can be compared, or sent to another thread. */
export function flatten(material: Material): Bytes {
  if (material.kind === "secret") return material.bytes;
  return host.write(material.key, material.kind === "private" ? "pkcs8" : "spki", false);
}

export function restore(kind: KeyKind, bytes: Bytes): Material {
  return kind === "secret"
    ? { kind, bytes }
    : { kind, key: host.fromDer(bytes, kind === "private" ? "pkcs8" : "spki") };
}
