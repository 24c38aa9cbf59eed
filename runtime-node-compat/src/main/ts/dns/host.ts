interface DnsHost {
  /** 0 for what is not an IP address. */
  familyOf(text: string): 0 | 4 | 6;
  lookup(name: string, done: (error: Error | null, addresses: string[]) => void): void;
}

export const host = import.meta.host as DnsHost;
