import { host as keys } from "#core/crypto/key/host";
import { flatten } from "#core/crypto/key/material";
import { atob, btoa } from "../encoding/base64";
import { dataError } from "./errors";
import type { KeyAlgorithm, KeyState } from "./key";

export type Jwk = Record<string, unknown>;

const SIGNATURE_PREFIXES: Record<string, string> = { HMAC: "HS", "RSASSA-PKCS1-v1_5": "RS", "RSA-PSS": "PS" };
const CURVE_ALGORITHMS: Record<string, string> = { "P-256": "ES256", "P-384": "ES384", "P-521": "ES512" };

/** JOSE's name for the algorithm, if it has one. */
function joseName({ name, hash, length }: KeyAlgorithm): string | undefined {
  if (name.startsWith("AES-")) return `A${length}${name.slice(4)}`;
  if (name === "ChaCha20-Poly1305") return "C20P";
  if (/^(Ed|ML-)/.test(name)) return name;
  if (!hash?.name.startsWith("SHA-")) return undefined;
  const bits = hash.name.slice(4);
  if (name === "RSA-OAEP") return bits === "1" ? name : `${name}-${bits}`;
  return SIGNATURE_PREFIXES[name] + bits;
}

export function toJwk({ material, algorithm, usages, extractable }: KeyState): Jwk {
  const members =
    material.kind === "secret" ? { kty: "oct", k: toBase64Url(flatten(material)) } : keys.toJwk(material.key);
  const alg = joseName(algorithm);
  return { key_ops: [...usages], ext: extractable, ...(alg && { alg }), ...members };
}

function toBase64Url(bytes: Uint8Array): string {
  const text = Array.from(bytes, byte => String.fromCharCode(byte)).join("");
  return btoa(text).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function secretIn({ kty, k }: Jwk): Uint8Array {
  if (kty !== "oct" || typeof k !== "string") throw dataError('Invalid JWK "kty" or "k" Parameter');
  return Uint8Array.from(atob(k.replaceAll("-", "+").replaceAll("_", "/")), unit => unit.charCodeAt(0));
}

/** Refuses a use that the JWK itself rules out. */
export function checkJwk(jwk: Jwk, { algorithm, usages, extractable }: KeyState): void {
  const { use, key_ops: operations, ext, alg } = jwk;
  const wantedUse = usages.includes("sign") || usages.includes("verify") ? "sig" : "enc";
  if (usages.length > 0 && use !== undefined && use !== wantedUse) throw dataError('Invalid JWK "use" Parameter');
  if (operations !== undefined && !(Array.isArray(operations) && usages.every(usage => operations.includes(usage))))
    throw dataError("Key operations and usage mismatch");
  if (ext === false && extractable) throw dataError('JWK "ext" Parameter and extractable mismatch');
  const expected = algorithm.name === "ECDSA" ? CURVE_ALGORITHMS[`${algorithm.namedCurve}`] : joseName(algorithm);
  const isGenericEdwards = alg === "EdDSA" && algorithm.name.startsWith("Ed");
  if (alg !== undefined && expected !== undefined && alg !== expected && !isGenericEdwards)
    throw dataError('JWK "alg" does not match the requested algorithm');
}
