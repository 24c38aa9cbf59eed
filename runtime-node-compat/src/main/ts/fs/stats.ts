import { constants } from "./constants";
import type { StatFields } from "./host";

const { S_IFMT, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK } = constants;
const TIMES = ["atime", "mtime", "ctime", "birthtime"] as const;
const kind = Symbol("kind");

abstract class FileKind {
  /** The S_IFMT bits of a mode. */
  abstract [kind](): number;

  isFile(): boolean {
    return this[kind]() === S_IFREG;
  }

  isDirectory(): boolean {
    return this[kind]() === S_IFDIR;
  }

  isSymbolicLink(): boolean {
    return this[kind]() === S_IFLNK;
  }

  isFIFO(): boolean {
    return this[kind]() === S_IFIFO;
  }

  isSocket(): boolean {
    return this[kind]() === S_IFSOCK;
  }

  isCharacterDevice(): boolean {
    return this[kind]() === S_IFCHR;
  }

  isBlockDevice(): boolean {
    return this[kind]() === S_IFBLK;
  }
}

/** The kind of each of the UV_DIRENT constants, which the constructor of Dirent takes. */
const DIRENT_KINDS = [0, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO, S_IFSOCK, S_IFCHR, S_IFBLK];
const direntType = Symbol("type");

export class Dirent<Name = string> extends FileKind {
  declare name: Name;
  declare parentPath: string;
  declare [direntType]: number;

  constructor(name: Name, type: number, parentPath: string) {
    super();
    this.name = name;
    this.parentPath = parentPath;
    this[direntType] = type;
  }

  /** The old name of `parentPath`, which Bun still has. */
  get path(): string {
    return this.parentPath;
  }

  set path(value: string) {
    Object.defineProperty(this, "path", { value, writable: true, enumerable: true, configurable: true });
  }

  [kind](): number {
    return DIRENT_KINDS[this[direntType]];
  }
}

export function toDirent<Name>(name: Name, mode: number, parentPath: string): Dirent<Name> {
  return new Dirent(name, DIRENT_KINDS.indexOf(mode & S_IFMT), parentPath);
}

type Field = "dev" | "mode" | "nlink" | "uid" | "gid" | "rdev" | "blksize" | "ino" | "size" | "blocks";
export type Stats = FileKind & Record<Field | `${(typeof TIMES)[number]}Ms`, number>;

abstract class StatsBase extends FileKind {
  declare mode: number;

  [kind](): number {
    return Number(this.mode) & S_IFMT;
  }
}

// A date is made when it is first read.
for (const name of TIMES) {
  const keep = (target: object, value: unknown) =>
    Object.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
  Object.defineProperty(StatsBase.prototype, name, {
    enumerable: true,
    configurable: true,
    get() {
      keep(this, new Date(Math.round(Number(this[`${name}Ms`]))));
      return this[name];
    },
    set(value) {
      keep(this, value);
    },
  });
}

export const Stats = class Stats extends StatsBase {};
class BigIntStats extends StatsBase {}

export function toStats(fields: StatFields): Stats {
  const big = typeof fields[0] === "bigint";
  const stats = (big ? new BigIntStats() : new Stats()) as Stats;
  const numbers = fields as number[];
  stats.dev = numbers[0];
  stats.mode = numbers[1];
  stats.nlink = numbers[2];
  stats.uid = numbers[3];
  stats.gid = numbers[4];
  stats.rdev = numbers[5];
  stats.blksize = numbers[6];
  stats.ino = numbers[7];
  stats.size = numbers[8];
  stats.blocks = numbers[9];
  if (big) return addBigTimes(stats, fields as bigint[]);
  stats.atimeMs = numbers[10] * 1e3 + numbers[11] / 1e6;
  stats.mtimeMs = numbers[12] * 1e3 + numbers[13] / 1e6;
  stats.ctimeMs = numbers[14] * 1e3 + numbers[15] / 1e6;
  stats.birthtimeMs = numbers[16] * 1e3 + numbers[17] / 1e6;
  return stats;
}

function addBigTimes(stats: Stats, fields: bigint[]): Stats {
  const nanos = TIMES.map((_, i) => fields[10 + 2 * i] * 1_000_000_000n + fields[11 + 2 * i]);
  for (const [i, name] of TIMES.entries()) Reflect.set(stats, `${name}Ms`, nanos[i] / 1_000_000n);
  for (const [i, name] of TIMES.entries()) Reflect.set(stats, `${name}Ns`, nanos[i]);
  return stats;
}

class StatFs {}

export function toStatFs([type, bsize, frsize, blocks, bfree, bavail, files, ffree]: StatFields): StatFs {
  return Object.assign(new StatFs(), { type, bsize, frsize, blocks, bfree, bavail, files, ffree });
}
