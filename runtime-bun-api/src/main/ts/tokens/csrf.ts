// A token is its time, 16 random bytes and its lifetime, and then an HMAC of these and the session. Bun's are the same.
import { findHash, host } from "#core/crypto/host";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateInteger, validateOneOf } from "#core/errors/validate";
import { toBytes } from "#core/web/bytes";
import { Buffer } from "#node/buffer/buffer";

type Options = Record<string, unknown> | undefined | null;

const DAY = 24 * 60 * 60 * 1000;
const [NONCE_AT, LIFETIME_AT, SIGNATURE_AT] = [8, 24, 32];

const ownSecret = new Uint8Array(32);
host.fillRandom(ownSecret);

function filled(text: unknown, name: string): string {
  if (typeof text !== "string" || text === "") throw invalidArgType(name, "a non-empty string", text);
  return text;
}

function sign(payload: Uint8Array, secret: unknown, options: Options): Uint8Array {
  const { algorithm = "sha256", sessionId } = options ?? {};
  const hash =
    /^(?:blake2b(?:256|512)|sha-?(?:256|384|512|512-256))$/i.test(`${algorithm}`) && findHash(`${algorithm}`);
  if (!hash) throw invalidArgValue("options.algorithm", algorithm, "is not supported");
  const digester = host.startHmac(hash.id, secret == null ? ownSecret : toBytes(filled(secret, "secret"), "secret"));
  host.updateHash(digester, payload);
  if (sessionId != null) host.updateHash(digester, toBytes(filled(sessionId, "sessionId"), "sessionId"));
  return host.finishHash(digester, hash.size);
}

function encodingOf(options: Options) {
  const encoding = options?.encoding ?? "base64url";
  validateOneOf(encoding, "options.encoding", ["base64", "base64url", "hex"] as const);
  return encoding;
}

function generate(secret?: unknown, options?: Options): string {
  const lifetime = options?.expiresIn ?? DAY;
  validateInteger(lifetime, "options.expiresIn", 0);
  const payload = new DataView(new ArrayBuffer(SIGNATURE_AT));
  payload.setBigUint64(0, BigInt(Date.now()));
  host.fillRandom(new Uint8Array(payload.buffer, NONCE_AT, LIFETIME_AT - NONCE_AT));
  payload.setBigUint64(LIFETIME_AT, BigInt(lifetime));
  const bytes = new Uint8Array(payload.buffer);
  return Buffer.concat([bytes, sign(bytes, secret, options)]).toString(encodingOf(options));
}

function verify(token: unknown, options?: Options): boolean {
  const maxAge = options?.maxAge ?? DAY;
  validateInteger(maxAge, "options.maxAge", 0);
  const bytes = Buffer.from(filled(token, "token"), encodingOf(options));
  const expected = sign(bytes.subarray(0, SIGNATURE_AT), options?.secret, options);
  const signature = bytes.subarray(SIGNATURE_AT);
  if (signature.length !== expected.length || !host.areEqual(signature, expected)) return false;
  const payload = new DataView(bytes.buffer, bytes.byteOffset);
  const age = Date.now() - Number(payload.getBigUint64(0));
  return [maxAge, Number(payload.getBigUint64(LIFETIME_AT))].every(limit => limit === 0 || age <= limit);
}

export const CSRF = { generate, verify };
