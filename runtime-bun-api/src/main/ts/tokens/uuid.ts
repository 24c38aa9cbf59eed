import { findHash, type HashInfo, host } from "#core/crypto/host";
import { invalidArgValue, unknownEncoding } from "#core/errors/index";
import { validateInteger } from "#core/errors/validate";
import { toBytes, viewOf } from "#core/web/bytes";
import { asBuffer, Buffer } from "#node/buffer/buffer";

const NAMESPACE_DIGITS = new Map(Object.entries({ dns: 0, url: 1, oid: 2, x500: 4 }));
const LARGEST_COUNT = 0xfff;

function finish(bytes: Buffer, version: number, encoding: unknown): string | Buffer {
  bytes[6] = (bytes[6] & 0x0f) | (version << 4);
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  if (encoding === "buffer") return bytes;
  if (encoding === "base64" || encoding === "base64url") return bytes.toString(encoding);
  if (encoding !== "hex") throw unknownEncoding(encoding);
  return bytes.toString("hex").replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function namespaceBytes(namespace: unknown): Uint8Array {
  const digit = NAMESPACE_DIGITS.get(`${namespace}`.toLowerCase());
  const text = digit === undefined ? `${namespace}` : `6ba7b81${digit}-9dad-11d1-80b4-00c04fd430c8`;
  const isUuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
  const bytes = viewOf(namespace) ?? (isUuid ? Buffer.from(text.replaceAll("-", ""), "hex") : undefined);
  if (bytes?.length !== 16) throw invalidArgValue("namespace", namespace, "must be a UUID, dns, url, oid or x500");
  return bytes;
}

export function randomUUIDv5(name: unknown, namespace: unknown, encoding: unknown = "hex"): string | Buffer {
  const digester = host.startHash((findHash("sha1") as HashInfo).id);
  host.updateHash(digester, namespaceBytes(namespace));
  host.updateHash(digester, toBytes(name, "name"));
  return finish(asBuffer(host.finishHash(digester, 20).slice(0, 16)), 5, encoding);
}

/** Keeps the identifiers of one millisecond in order, and borrows from the next when it runs out. */
class Sequence {
  #asked = -1;
  time = -1;
  count = 0;

  advance(asked: number, mayGoBack: boolean): void {
    const fresh = asked > this.time || (mayGoBack && asked !== this.#asked);
    this.#asked = asked;
    if (fresh || ++this.count > LARGEST_COUNT) {
      this.time = fresh ? asked : this.time + 1;
      this.count = host.randomBelow(0x800);
    }
  }
}

const [ofClock, ofGivenTimes] = [new Sequence(), new Sequence()];

export function randomUUIDv7(first: unknown = "hex", second?: unknown): string | Buffer {
  const [encoding, given] = typeof first === "string" ? [first, second] : ["hex", first];
  const time = given === undefined ? Date.now() : Math.trunc(Number(given));
  validateInteger(time, "timestamp", 0, 2 ** 48 - 1);
  const sequence = given === undefined ? ofClock : ofGivenTimes;
  sequence.advance(time, given !== undefined);
  const bytes = Buffer.alloc(16);
  host.fillRandom(bytes);
  bytes.writeUIntBE(Math.min(sequence.time, 2 ** 48 - 1), 0, 6);
  bytes.writeUIntBE(sequence.count, 6, 2);
  return finish(bytes, 7, encoding);
}
