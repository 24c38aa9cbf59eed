import type { Opaque } from "#core/builtin/index";

/** A path, or a descriptor. */
export type FileName = string | number;

type Bytes = Uint8Array<ArrayBuffer>;

export interface FormPart {
  name: string;
  filename: string | undefined;
  type: string | undefined;
  /** Where its content lies in the body. */
  start: number;
  end: number;
}

interface BlobHost {
  /** Undefined if there is no such file, or it is a folder. Infinity for a pipe or a device. */
  size(file: FileName): number | undefined;
  readNow(file: FileName, start: number, end: number): Bytes;
  /** A small regular file is read at once, and any other off the loop. */
  readBytes(file: FileName, start: number, end: number): Bytes | Promise<Bytes>;
  readText(file: FileName, start: number, end: number): string | Promise<string>;
  openReader(file: FileName, start: number, end: number): Opaque<"RangeReader">;
  /** Empty at the end. */
  readChunk(reader: object, limit: number): Promise<Bytes>;
  closeReader(reader: object): void;
  parseMultipart(body: Uint8Array, boundary: string): FormPart[];
}

export const host = import.meta.host as BlobHost;
