import type { Opaque } from "#core/builtin/index";
import type { Binary, Bytes } from "../host";
import type { WithLater } from "../jobs";

export type CipherSession = Opaque<"CipherSession">;

export interface CipherInfo {
  mode: string;
  name: string;
  nid: number;
  keyLength: number;
  blockSize?: number;
  ivLength?: number;
}

/** The tag length that stands for the mode's own. */
export const DEFAULT_TAG = -1;

interface CipherHost {
  names(): string[];
  /** Undefined for an unknown cipher, or one that cannot take an IV of this length. */
  describe(nameOrNid: string | number, ivLength?: number): CipherInfo | undefined;
  start(name: string, encrypting: boolean, key: Binary, iv: Binary, tagLength: number): CipherSession;
  update(session: CipherSession, data: string | Binary, encoding: number): Bytes;
  finish(session: CipherSession): Bytes;
  setPadding(session: CipherSession, padded: boolean): void;
  /** These two give false if the mode or the moment is wrong. */
  addAssociatedData(session: CipherSession, data: Binary): boolean;
  expectTag(session: CipherSession, tag: Binary): boolean;
  tag(session: CipherSession): Bytes | undefined;
}

interface Jobs {
  /** A tag follows the ciphertext. */
  whole(session: CipherSession, data: Binary): Bytes;
  aesCounter(key: Binary, firstBlock: Binary, counterBits: number, data: Binary): Bytes;
}

export const host = import.meta.host as CipherHost & WithLater<Jobs>;
