import type { Opaque } from "#core/builtin/index";

export type Server = [address: string, port: number];
export type Query = Opaque<"Query">;
export type DnsRecord = Record<string, unknown> & { type: string };

export interface Settings {
  servers: Server[];
  /** The local addresses to ask from, one for each family at most. */
  sources: string[];
  timeout: number;
  longestTimeout: number;
  tries: number;
}

interface DnsHost {
  /** 0 for what is not an IP address. */
  familyOf(text: string): 0 | 4 | 6;
  canonical(address: string): string;
  reverseName(address: string): string;
  /** Empty if there is no such file. */
  systemFile(name: "resolv.conf" | "services"): string;
  lookup(name: string, done: (error: Error | null, addresses: string[]) => void): void;
  nameOf(address: string, done: (error: Error | null, name?: string) => void): void;
  query(
    settings: Settings,
    name: string,
    type: string,
    done: (code: string | undefined, records: DnsRecord[]) => void,
  ): Query;
  cancel(query: Query): void;
}

export const host = import.meta.host as DnsHost;
