import type { FileName } from "#core/web/blob/host";

export type Destination = [file: FileName, createPath: boolean, mode: number];

export const DEFAULT_MODE = 0o666;

interface FileHost {
  /** Empties the file at a path. A descriptor is given back as it is. */
  open(...destination: Destination): number;
  close(descriptor: number): void;
  append(descriptor: number, bytes: Uint8Array): number;
  write(...args: [...Destination, bytes: Uint8Array]): number | Promise<number>;
  copy(...args: [...Destination, source: FileName, start: number, end: number]): Promise<number>;
}

export const host = import.meta.host as FileHost;
