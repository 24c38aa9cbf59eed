import { validateString } from "#core/errors/validate";
import { HINTS } from "#node/dns/constants";
import { type Address, promisedLookup } from "#node/dns/lookup";
import { QUERY_NAMES } from "#node/dns/members";
import promises from "#node/dns/promises";

type Options = { family?: number | string; flags?: number };

/** As long as the JVM keeps an address for `fetch` and sockets. */
const CACHE_MILLISECONDS = 30_000;
const MOST_CACHED = 256;

const prefetched = new Map<string, { time: number; isComplete: boolean }>();
const counts = { cacheHitsCompleted: 0, cacheHitsInflight: 0, cacheMisses: 0, errors: 0, totalCount: 0 };

function rethrowAsBuns(error: Error & { code: string }): never {
  throw "syscall" in error ? Object.assign(error, { name: "DNSException", code: `DNS_${error.code}` }) : error;
}

async function lookup(name: string, { family = 0, flags }: Options = {}): Promise<object[]> {
  const options = { family: family === "any" ? 0 : family, hints: flags, all: true };
  const found = (await promisedLookup(name, options).catch(rethrowAsBuns)) as Address[];
  // The system's resolver does not tell the time to live.
  return found.map(address => ({ ...address, ttl: 0 }));
}

function prefetch(name: unknown): void {
  validateString(name, "hostname");
  counts.totalCount++;
  const known = prefetched.get(name);
  if (known && Date.now() - known.time < CACHE_MILLISECONDS) {
    counts[known.isComplete ? "cacheHitsCompleted" : "cacheHitsInflight"]++;
    return;
  }
  counts.cacheMisses++;
  if (prefetched.size >= MOST_CACHED) prefetched.clear();
  const entry = { time: Date.now(), isComplete: false };
  prefetched.set(name, entry);
  promisedLookup(name).then(
    () => {
      entry.isComplete = true;
    },
    () => {
      counts.errors++;
      prefetched.delete(name);
    },
  );
}

const callNodes = (name: string, args: unknown[]) => Reflect.apply(Reflect.get(promises, name), undefined, args);

export const dns: Record<string, unknown> = {
  lookup,
  prefetch,
  getCacheStats: () => ({ ...counts, size: prefetched.size }),
  getServers: () => callNodes("getServers", []),
  setServers: (servers: unknown) => callNodes("setServers", [servers]),
  ...HINTS,
};

for (const name of [...QUERY_NAMES, "lookupService"])
  dns[name] = (...args: unknown[]) => (callNodes(name, args) as Promise<unknown>).catch(rethrowAsBuns);
