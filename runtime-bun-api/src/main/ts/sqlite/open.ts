// Reads the arguments of the Database constructor.
import { invalidArgValue } from "#core/errors/index";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { type Connection, host, Setting } from "#core/sqlite/host";
import { dialect } from "./errors";

const READ_ONLY = 1;
const READ_WRITE = 2;
const CREATE = 4;

export interface OpenOptions {
  readonly?: boolean;
  create?: boolean;
  readwrite?: boolean;
  strict?: boolean;
  safeIntegers?: boolean;
}

export function isImage(value: unknown): value is ArrayBufferView | ArrayBufferLike {
  return ArrayBuffer.isView(value) || isAnyArrayBuffer(value);
}

function flagsOf(options: OpenOptions | number | undefined): number {
  if (typeof options === "number") return options;
  if (typeof options !== "object" || options === null) return READ_WRITE | CREATE;
  if ("readOnly" in options) throw new TypeError('Misspelled option "readOnly" should be "readonly"');
  const { readonly, create, readwrite } = options;
  if (!readonly && readwrite !== false) return (create ?? !readwrite) ? READ_WRITE | CREATE : READ_WRITE;
  if (create || readwrite) throw new TypeError('A read-only database cannot have "create: true" or "readwrite: true"');
  return READ_ONLY;
}

function connect(path: string, flags: number): Connection {
  const connection = host.open(path, flags, dialect);
  host.configure(connection, Setting.defensive, true);
  host.configure(connection, Setting.loadExtension, true);
  return connection;
}

export function openFile(filename: string, options: OpenOptions | number | undefined): Connection {
  if (filename.includes("\0")) throw invalidArgValue("filename", filename, "must be a string without null bytes");
  const flags = flagsOf(options);
  const isAnonymous = filename === "" || filename === ":memory:";
  if (isAnonymous && flags & READ_ONLY) throw new Error("Cannot open an anonymous database in read-only mode.");
  return connect(isAnonymous ? ":memory:" : filename, flags);
}

export function openImage(image: ArrayBufferView | ArrayBufferLike, options: OpenOptions | number | undefined) {
  if (image.byteLength === 0) throw new Error("ArrayBuffer must not be empty");
  const readOnly = (flagsOf(options) & READ_ONLY) !== 0;
  const connection = connect(":memory:", READ_WRITE | CREATE);
  host.deserialize(connection, "main", image, readOnly);
  return connection;
}
