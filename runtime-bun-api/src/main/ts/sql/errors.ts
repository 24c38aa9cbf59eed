interface Details {
  code: string;
  errno?: number | string;
  byteOffset?: number;
}

export class SQLError extends Error {
  constructor(message: string, details?: Details) {
    super(message);
    Object.assign(this, details);
  }
}

export class SQLiteError extends SQLError {}

// Programs test for these whichever database they use.
export class PostgresError extends SQLError {}
export class MySQLError extends SQLError {}

for (const { prototype, name } of [SQLError, SQLiteError, PostgresError, MySQLError]) {
  Object.defineProperty(prototype, "name", { value: name, writable: true, configurable: true });
}

type Misuse = "NOT_TAGGED_CALL" | "INVALID_TRANSACTION_STATE" | "QUERY_CANCELLED" | "CONNECTION_CLOSED";

export function misuse(kind: Misuse, message: string): SQLiteError {
  return new SQLiteError(message, { code: `ERR_SQLITE_${kind}`, errno: 0 });
}

/** An error of bun:sqlite becomes this module's. Any other stays as it is. */
export function translated(error: unknown): unknown {
  if (!(error instanceof Error) || error.name !== "SQLiteError" || error instanceof SQLError) return error;
  const { code, errno, byteOffset } = error as Error & Details;
  return new SQLiteError(error.message, { code, errno, byteOffset });
}
