export interface Address {
  name: string;
  bytes: Uint8Array;
  /** Undefined for a hardware address. */
  mask: Uint8Array | undefined;
  scope: number;
  internal: boolean;
}

/** A status is zero, or minus an errno. */
interface OsHost {
  names(): [system: string, host: string, release: string, version: string, machine: string];
  processorCount(): number;
  kernelFile(path: string): string;
  user(): [uid: number, gid: number, name: string, home: string, shell: string] | undefined;
  addresses(): Address[];
  priority(pid: number): [status: number, priority: number];
  setPriority(pid: number, priority: number): number;
  errors(): [code: string, errno: number, description: string][];
  signals(): [name: string, number: number][];
}

export const host = import.meta.host as OsHost;
