// The two Resolver classes, and the functions that share the default channel.
import { invalidArgValue } from "#core/errors/index";
import { validateFunction, validateString } from "#core/errors/validate";
import { Channel } from "./channel";
import { dnsError } from "./errors";
import { type DnsRecord, host } from "./host";

type Done = (error: Error | null, result?: unknown) => void;
/** Checks a call's arguments, and gives the function that sends its query. */
type Plan = (name: unknown, option: unknown) => (channel: Channel, done: Done) => void;
type Shape = (records: DnsRecord[], wantsTtl: boolean) => unknown;
type Method = (this: BaseResolver, ...args: unknown[]) => unknown;

const INVALID_ERRNO = -22;

const untyped = ({ type: _, ...fields }: DnsRecord) => fields;
const each =
  (convert: (record: DnsRecord) => unknown): Shape =>
  records =>
    records.map(convert);
const addresses: Shape = (records, wantsTtl) => records.map(record => (wantsTtl ? untyped(record) : record.address));
const values = each(record => record.value);
const withBuffer = (record: DnsRecord) =>
  record.type === "TLSA" ? { ...record, data: (record.data as Uint8Array).buffer } : record;

const SHAPES: Record<string, Shape> = {
  A: addresses,
  AAAA: addresses,
  ANY: each(withBuffer),
  CAA: records => records,
  CNAME: values,
  MX: records => records,
  NAPTR: each(untyped),
  NS: values,
  PTR: values,
  SOA: records => untyped(records[0]),
  SRV: records => records,
  TLSA: each(record => untyped(withBuffer(record))),
  TXT: each(record => record.entries),
};

const titled = (type: string) => type[0] + type.slice(1).toLowerCase();

function planFor(type: string): Plan {
  return (name, options) => {
    validateString(name, "name");
    const wantsTtl = Boolean((options as { ttl?: unknown } | undefined)?.ttl);
    return (channel, done) =>
      channel.ask(name, type, (code, records) =>
        code ? done(dnsError(`query${titled(type)}`, code, name)) : done(null, SHAPES[type](records, wantsTtl)),
      );
  };
}

const PLANS: Record<string, Plan> = {
  resolve(name, type = "A") {
    validateString(type, "rrtype");
    if (!Object.hasOwn(SHAPES, type)) throw invalidArgValue("rrtype", type);
    return planFor(type)(name, undefined);
  },
  reverse(address) {
    validateString(address, "name");
    return (channel, done) => {
      if (host.familyOf(address) === 0) throw dnsError("getHostByAddr", "EINVAL", address, INVALID_ERRNO);
      channel.ask(host.reverseName(address), "PTR", (code, records) =>
        code ? done(dnsError("getHostByAddr", code, address)) : done(null, values(records, false)),
      );
    };
  },
};
for (const type of Object.keys(SHAPES))
  PLANS[`resolve${type === "A" ? 4 : type === "AAAA" ? 6 : titled(type)}`] = planFor(type);

class BaseResolver {
  readonly _handle: Channel;

  constructor(options?: Record<string, unknown>) {
    this._handle = new Channel(options);
  }

  cancel(): void {
    this._handle.cancel();
  }

  getServers(): string[] {
    return this._handle.getServers() ?? [];
  }

  setServers(servers: unknown): void {
    this._handle.setServers(servers, true);
  }

  setLocalAddress(first: unknown, second?: unknown): void {
    this._handle.setLocalAddress(first, second);
  }
}

function withCallback(plan: Plan): Method {
  return function (name, ...rest) {
    const [option, callback] = rest.length > 1 ? rest : [undefined, rest[0]];
    const send = plan(name, option);
    validateFunction(callback, "callback");
    send(this._handle, callback);
    return {};
  };
}

function withPromise(plan: Plan): Method {
  return function (name, option) {
    const send = plan(name, option);
    return new Promise((resolve, reject) =>
      send(this._handle, (error, result) => (error ? reject(error) : resolve(result))),
    );
  };
}

const shared = new BaseResolver();

function flavour(method: (plan: Plan) => Method) {
  class Resolver extends BaseResolver {}
  const members: Record<string, unknown> = {
    Resolver,
    getServers: () => shared.getServers(),
    setServers: (servers: unknown) => shared._handle.setServers(servers, false),
  };
  for (const [name, plan] of Object.entries(PLANS)) {
    const unbound = Object.defineProperty(method(plan), "name", { value: name });
    Reflect.set(Resolver.prototype, name, unbound);
    members[name] = unbound.bind(shared);
  }
  return members;
}

export const callbacks = flavour(withCallback);
export const promises = flavour(withPromise);
