import type { Binary, Bytes, HashId } from "../host";
import type { WithLater } from "../jobs";

export const ARGON2_VARIANTS = ["argon2d", "argon2i", "argon2id"];

export interface Argon2Settings {
  variant: string;
  /** In kibibytes. */
  memory: number;
  passes: number;
  lanes: number;
}

interface Jobs {
  pbkdf2(hash: HashId, password: Binary, salt: Binary, iterations: number, length: number): Bytes;
  hkdf(hash: HashId, secret: Binary, salt: Binary, info: Binary, length: number): Bytes;
  scrypt(password: Binary, salt: Binary, cost: number, blockSize: number, lanes: number, length: number): Bytes;
  argon2(
    settings: Argon2Settings,
    password: Binary,
    salt: Binary,
    secret: Binary | undefined,
    associatedData: Binary | undefined,
    length: number,
  ): Bytes;
  /** A number is bcrypt's cost. */
  hashPassword(password: Binary, settings: Argon2Settings | number): string;
  verifyPassword(password: Binary, hash: string): boolean;
}

export const host = import.meta.host as WithLater<Jobs>;
