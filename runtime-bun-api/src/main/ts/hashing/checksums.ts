// Fast hashes that are not for cryptography.
import { hashable } from "./input";

const host = import.meta.host as {
  checksum(name: string, data: string | ArrayBufferView | ArrayBufferLike, seed: number | bigint): number | bigint;
};

const NAMES =
  "wyhash adler32 crc32 cityHash32 cityHash64 xxHash32 xxHash64 xxHash3 murmur32v2 murmur32v3 murmur64v2 rapidhash";

function checksum(name: string) {
  return (data: unknown = "", seed?: unknown) =>
    host.checksum(name, hashable(data) ?? `${data}`, typeof seed === "number" || typeof seed === "bigint" ? seed : 0);
}

export const hash = Object.assign(
  checksum("wyhash"),
  Object.fromEntries(NAMES.split(" ").map(name => [name, checksum(name)])),
);
