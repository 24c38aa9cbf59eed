import type { Opaque } from "#core/builtin/index";
import type { WithLater } from "./jobs";

export type Binary = ArrayBufferView | ArrayBufferLike;
export type Bytes = Uint8Array<ArrayBuffer>;
export type Digester = Opaque<"Digester">;
export type HashId = Opaque<"HashAlgorithm">;

export interface HashInfo {
  id: HashId;
  name: string;
  size: number;
  blockSize: number;
  isExtendable: boolean;
}

interface CryptoHost {
  fillRandom(view: Binary): void;
  randomUuid(): string;
  timeOrderedUuid(): string;
  randomBelow(bound: number): number;
  /** Takes a time that does not depend on the contents. */
  areEqual(left: Binary, right: Binary): boolean;
  hashNames(): string[];
  findHash(name: string): HashInfo | undefined;
  startHash(hash: HashId): Digester;
  startHmac(hash: HashId, key: Binary): Digester;
  copyHash(digester: Digester): Digester;
  updateHash(digester: Digester, data: string | Binary, encoding?: number): void;
  /** The digester starts again. Only an extendable function heeds the length. */
  finishHash(digester: Digester, length: number): Bytes;
  finishHash(digester: Digester, length: number, encoding: number): string;
}

interface Jobs {
  randomBytes(count: number): Bytes;
  digest(digester: Digester, data: Binary, length: number): Bytes;
}

export const host = import.meta.host as CryptoHost & WithLater<Jobs>;

const knownHashes = new Map<string, HashInfo>();

export function findHash(name: string): HashInfo | undefined {
  let info = knownHashes.get(name);
  if (info === undefined) {
    info = host.findHash(name);
    if (info !== undefined) knownHashes.set(name, info);
  }
  return info;
}
