import type { Opaque } from "#core/builtin/index";

export type Reader = Opaque<"DescriptorReader">;

interface TtyHost {
  /** Returns when all is written, so that nothing is lost at exit and the order with console.log holds. */
  write(descriptor: number, data: string | Uint8Array): void;
  size(descriptor: number): [columns: number, rows: number] | undefined;
  setRawMode(descriptor: number, raw: boolean): void;
  /** The bytes are none at the end. */
  openReader(descriptor: number, listener: (error: Error | undefined, bytes: Uint8Array) => void): Reader;
  /** Asks for one chunk, or takes that back. */
  setWanted(reader: Reader, wanted: boolean): void;
  reference(reader: Reader, referenced: boolean): void;
}

export const host = import.meta.host as TtyHost;
