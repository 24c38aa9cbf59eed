import type { Lookup } from "./options";

/** Reads `dns.lookup` each time, since programs replace it to cache or to mock. */
export const systemLookup: Lookup = (...args) =>
  (import.meta.load<typeof import("#node/dns/index")>("#node/dns/index").default.lookup as Lookup)(...args);
