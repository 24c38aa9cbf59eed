import type { Dialect } from "#core/sqlite/host";
import { defineHidden, INTERNAL } from "#core/web/idl";

/** By a result code's low byte: its name, and then the suffixes of its extended codes from 1 up. */
const CODES = [
  "OK LOAD_PERMANENTLY SYMLINK",
  "ERROR MISSING_COLLSEQ RETRY SNAPSHOT",
  "INTERNAL",
  "PERM",
  "ABORT - ROLLBACK",
  "BUSY RECOVERY SNAPSHOT TIMEOUT",
  "LOCKED SHAREDCACHE VTAB",
  "NOMEM",
  "READONLY RECOVERY CANTLOCK ROLLBACK DBMOVED CANTINIT DIRECTORY",
  "INTERRUPT",
  `IOERR READ SHORT_READ WRITE FSYNC DIR_FSYNC TRUNCATE FSTAT UNLOCK RDLOCK DELETE BLOCKED NOMEM ACCESS
  CHECKRESERVEDLOCK LOCK CLOSE DIR_CLOSE SHMOPEN SHMSIZE SHMLOCK SHMMAP SEEK DELETE_NOENT MMAP GETTEMPPATH CONVPATH VNODE
  AUTH BEGIN_ATOMIC COMMIT_ATOMIC ROLLBACK_ATOMIC DATA CORRUPTFS IN_PAGE`,
  "CORRUPT VTAB SEQUENCE INDEX",
  "NOTFOUND",
  "FULL",
  "CANTOPEN NOTEMPDIR ISDIR FULLPATH CONVPATH DIRTYWAL SYMLINK",
  "PROTOCOL",
  "EMPTY",
  "SCHEMA",
  "TOOBIG",
  "CONSTRAINT CHECK COMMITHOOK FOREIGNKEY FUNCTION NOTNULL PRIMARYKEY TRIGGER UNIQUE VTAB ROWID PINNED DATATYPE",
  "MISMATCH",
  "MISUSE",
  "NOLFS",
  "AUTH USER",
  "FORMAT",
  "RANGE",
  "NOTADB",
];

function nameOf(errno: number): string {
  const [name, ...suffixes] = (CODES[errno & 0xff] ?? "ERROR").split(/\s+/);
  const suffix = suffixes[(errno >> 8) - 1];
  return suffix === undefined ? `SQLITE_${name}` : `SQLITE_${name}_${suffix}`;
}

export class SQLiteError extends Error {
  code: string;
  errno: number;
  byteOffset: number;

  constructor(key: unknown, message: string, errno: number, byteOffset: number) {
    if (key !== INTERNAL) throw new Error("SQLiteError can only be constructed by bun:sqlite");
    super(message);
    this.code = nameOf(errno);
    this.errno = errno;
    this.byteOffset = byteOffset;
  }
}

defineHidden(SQLiteError.prototype, "name", "SQLiteError");

export const dialect: Dialect = {
  errors: {
    sqlite: (message, errno, byteOffset) => new SQLiteError(INTERNAL, message, errno, byteOffset),
    closed: () => new Error("Database has closed"),
    finalized: connectionIsClosed => new Error(connectionIsClosed ? "Database has closed" : "Statement has finalized"),
    busy: () => new TypeError("This database connection is busy executing a query"),
    unbindable: () => new TypeError("Binding expected string, TypedArray, boolean, number, bigint or null"),
    hugeBigInt: value => new RangeError(`BigInt value '${value}' is out of range`),
    badResult: name => new TypeError(`User-defined function ${name}() returned an invalid value`),
  },
  storesWholeNumbersAsIntegers: true,
  refusesLossyIntegers: false,
  isReentrant: false,
  passesOnChangeCount: false,
};
