// Each part loads when one of its names is first read.
import { defineLazy } from "#core/builtin/index";
import { validateNumber, validateString } from "#core/errors/validate";
import { cryptoError } from "./errors";

const PARTS: Record<string, string> = {
  "./cipher": "Cipheriv Decipheriv createCipheriv createDecipheriv getCipherInfo getCiphers",
  "./constants": "constants",
  "./derivation": "argon2 argon2Sync hkdf hkdfSync pbkdf2 pbkdf2Sync scrypt scryptSync",
  "./diffie-hellman": "DiffieHellman DiffieHellmanGroup createDiffieHellman createDiffieHellmanGroup getDiffieHellman",
  "./ecdh": "ECDH createECDH getCurves",
  "./key-generation": "generateKey generateKeyPair generateKeyPairSync generateKeySync",
  "./key-import": "createPrivateKey createPublicKey",
  "./key-object": "KeyObject createSecretKey",
  "./primes": "checkPrime checkPrimeSync generatePrime generatePrimeSync",
  "./public-key": "decapsulate diffieHellman encapsulate privateDecrypt privateEncrypt publicDecrypt publicEncrypt",
  "./signature": "Sign Verify createSign createVerify sign verify",
  "./spkac": "Certificate",
  "./x509": "X509Certificate",
  "./hash": "Hash Hmac createHash createHmac getHashes hash",
  "./random": "randomBytes randomFill randomFillSync randomInt randomUUID randomUUIDv7 timingSafeEqual",
};

const webcrypto = () => import.meta.load<typeof import("#core/web/crypto/index")>("#core/web/crypto/index").crypto;

const crypto = {
  getFips: () => 0,
  setFips(enabled: unknown): void {
    if (enabled) throw cryptoError("FIPS_UNAVAILABLE", "Cannot set FIPS mode in a non-FIPS build.");
  },
  setEngine(id: unknown, flags?: unknown): never {
    validateString(id, "id");
    if (flags) validateNumber(flags, "flags");
    throw cryptoError("ENGINE_UNKNOWN", `Engine "${id}" was not found`);
  },
  /** There is no secure heap, which Node reports in this way. */
  secureHeapUsed: () => ({ total: 0, used: 0, utilization: Number.NaN, min: 0 }),
  getRandomValues: (view: ArrayBufferView) => webcrypto().getRandomValues(view),
};

for (const [part, names] of Object.entries(PARTS)) {
  for (const name of names.split(" "))
    defineLazy(crypto, name, () => import.meta.load<Record<string, unknown>>(part)[name]);
}
defineLazy(crypto, "webcrypto", webcrypto);
defineLazy(crypto, "subtle", () => webcrypto().subtle);
for (const alias of ["prng", "pseudoRandomBytes", "rng"])
  defineLazy(crypto, alias, () => Reflect.get(crypto, "randomBytes"), false);
Object.defineProperty(crypto, "fips", { get: crypto.getFips, set: crypto.setFips });

export default crypto;
