import { invalidArgValue } from "#core/errors/index";
import { validateArray, validateInt32, validateString, validateUint32 } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { invalidIpAddress } from "#node/net/errors";
import { serversInUse } from "./errors";
import { type DnsRecord, host, type Query, type Server, type Settings } from "./host";

type Done = (code: string | undefined, records: DnsRecord[]) => void;

const DNS_PORT = 53;
const USUAL_TIMEOUT = 2000;
const USUAL_LONGEST_TIMEOUT = 5000;

function parseServer(text: string): Server {
  const withPort = host.familyOf(text) === 0 ? /^(?:\[([^[\]]+)\]|([\d.]+))(?::(\d+))?$/.exec(text) : null;
  const address = withPort ? (withPort[1] ?? withPort[2]) : text;
  const port = Number(withPort?.[3]) || DNS_PORT;
  if (host.familyOf(address) === 0 || port > 0xffff) throw invalidIpAddress(text);
  return [host.canonical(address), port];
}

function systemServers(): Server[] {
  const listed = [...host.systemFile("resolv.conf").matchAll(/^\s*nameserver\s+(\S+)/gm)]
    .map(([, address]) => address)
    .filter(address => host.familyOf(address) !== 0);
  return (listed.length > 0 ? listed : ["127.0.0.1"]).map(parseServer);
}

/** A resolver's servers and settings, and its queries in flight. */
export class Channel {
  readonly #settings: Settings;
  readonly #pending = new Map<Query, Done>();

  constructor(options: Record<string, unknown> | undefined) {
    const { timeout = -1, tries = 4, maxTimeout = 0 } = options ?? {};
    validateInt32(timeout, "options.timeout", -1);
    validateInt32(tries, "options.tries", 1);
    validateUint32(maxTimeout, "options.maxTimeout");
    this.#settings = {
      servers: systemServers(),
      sources: [],
      timeout: timeout < 0 ? USUAL_TIMEOUT : timeout,
      longestTimeout: Math.min(maxTimeout, 2 ** 31 - 1) || Math.max(timeout, USUAL_LONGEST_TIMEOUT),
      tries,
    };
  }

  get isBusy(): boolean {
    return this.#pending.size > 0;
  }

  getServers(): string[] {
    return this.#settings.servers.map(([address, port]) =>
      port === DNS_PORT ? address : address.includes(":") ? `[${address}]:${port}` : `${address}:${port}`,
    );
  }

  setServers(list: unknown, refusesWhileBusy: boolean): void {
    validateArray(list, "servers");
    const servers = list.flatMap((text, index) => {
      validateString(text, `servers[${index}]`);
      return [parseServer(text)];
    });
    if (refusesWhileBusy && this.isBusy) throw serversInUse();
    this.#settings.servers = servers;
  }

  setLocalAddress(first: unknown, second: unknown): void {
    validateString(first, "ipv4");
    if (second !== undefined) validateString(second, "ipv6");
    const sources = second === undefined ? [first] : [first, second];
    const invalid = sources.find(address => host.familyOf(address) === 0);
    if (invalid !== undefined) throw invalidArgValue("address", invalid, "is not an IP address");
    if (second !== undefined && host.familyOf(first) === host.familyOf(second))
      throw invalidArgValue("ipv6", second, "must be of the other address family");
    this.#settings.sources = sources;
  }

  ask(name: string, type: string, done: Done): void {
    const query = host.query(this.#settings, name, type, (code, records) => {
      if (this.#pending.delete(query)) done(code, records);
    });
    this.#pending.set(query, done);
  }

  cancel(): void {
    for (const [query, done] of this.#pending) {
      host.cancel(query);
      nextTick(done, "ECANCELLED", []);
    }
    this.#pending.clear();
  }
}
