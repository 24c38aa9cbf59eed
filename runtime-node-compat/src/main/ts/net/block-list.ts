import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateArray, validateInt32, validateString } from "#core/errors/validate";
import { isIPv6, toNumber } from "./ip";
import { SocketAddress } from "./socket-address";

type Given = string | SocketAddress;

/** Every rule is a range of 128-bit numbers. */
interface Rule {
  text: string;
  first: bigint;
  last: bigint;
}

const RULE_TEXT = /^(Address|Range|Subnet): (IPv[46]) ([^-/]+)(?:[-/](.+))?$/;

function read(given: Given, name: string, family: string): { address: string; label: string; value: bigint } {
  if (!SocketAddress.isSocketAddress(given)) {
    validateString(given, name);
    validateString(family, "family");
    return read(new SocketAddress({ address: given, family }), name, family);
  }
  const isVersion6 = given.family === "ipv6";
  return {
    address: given.address,
    label: isVersion6 ? "IPv6" : "IPv4",
    value: toNumber(given.address, isVersion6) as bigint,
  };
}

function addressRule(given: Given, family = "ipv4"): Rule {
  const { address, label, value } = read(given, "address", family);
  return { text: `Address: ${label} ${address}`, first: value, last: value };
}

function rangeRule(start: Given, end: Given, family = "ipv4"): Rule {
  const [from, to] = [read(start, "start", family), read(end, "end", family)];
  if (from.value > to.value) throw invalidArgValue("start", start, "must come before end");
  return { text: `Range: ${from.label} ${from.address}-${to.address}`, first: from.value, last: to.value };
}

function subnetRule(network: Given, prefix: number, family = "ipv4"): Rule {
  const { address, label, value } = read(network, "network", family);
  const bits = label === "IPv4" ? 32 : 128;
  validateInt32(prefix, "prefix", 0, bits);
  const hostMask = (1n << BigInt(bits - prefix)) - 1n;
  return { text: `Subnet: ${label} ${address}/${prefix}`, first: value & ~hostMask, last: value | hostMask };
}

function cidrRule(cidr: string): Rule {
  validateString(cidr, "cidr");
  const [, network, prefix] = /^(.+)\/(\d+)$/.exec(cidr) ?? [];
  if (network === undefined) throw invalidArgValue("cidr", cidr, "must be an address and a prefix length");
  return subnetRule(network, Number(prefix), isIPv6(network) ? "ipv6" : "ipv4");
}

export class BlockList {
  #rules: Rule[] = [];

  static isBlockList(value: unknown): value is BlockList {
    return typeof value === "object" && value !== null && #rules in value;
  }

  addAddress(address: Given, family?: string): void {
    this.#rules.push(addressRule(address, family));
  }
  addAddresses(addresses: Given[], family?: string): void {
    validateArray(addresses, "addresses");
    this.#rules = this.#rules.concat(addresses.map(address => addressRule(address, family)));
  }
  addRange(start: Given, end: Given, family?: string): void {
    this.#rules.push(rangeRule(start, end, family));
  }
  addSubnet(network: Given, prefix: number, family?: string): void {
    this.#rules.push(subnetRule(network, prefix, family));
  }
  addCIDR(cidr: string): void {
    this.#rules.push(cidrRule(cidr));
  }
  addCIDRs(cidrs: string[]): void {
    validateArray(cidrs, "cidrs");
    this.#rules = this.#rules.concat(cidrs.map(cidrRule));
  }
  removeAddress(address: Given, family?: string): void {
    this.#remove(addressRule(address, family));
  }
  removeRange(start: Given, end: Given, family?: string): void {
    this.#remove(rangeRule(start, end, family));
  }
  removeSubnet(network: Given, prefix: number, family?: string): void {
    this.#remove(subnetRule(network, prefix, family));
  }
  removeCIDR(cidr: string): void {
    this.#remove(cidrRule(cidr));
  }
  clear(): void {
    this.#rules = [];
  }

  #remove({ text }: Rule): void {
    this.#rules = this.#rules.filter(rule => rule.text !== text);
  }

  check(address: Given, family = "ipv4"): boolean {
    if (SocketAddress.isSocketAddress(address)) return this.check(address.address, address.family);
    validateString(address, "address");
    validateString(family, "family");
    const value = toNumber(address, family.toLowerCase() === "ipv6");
    return value !== undefined && this.#rules.some(rule => rule.first <= value && value <= rule.last);
  }

  get rules(): string[] {
    return this.#rules.map(rule => rule.text).reverse();
  }
  get size(): number {
    return this.#rules.length;
  }

  toJSON(): string[] {
    return this.rules;
  }

  fromJSON(data: string | string[]): void {
    const texts: unknown = typeof data === "string" ? JSON.parse(data) : data;
    if (!Array.isArray(texts) || texts.some(text => typeof text !== "string"))
      throw invalidArgType("data", ["string", "string[]"], data);
    for (const text of texts) {
      const [, kind, family, first, second] = RULE_TEXT.exec(text) ?? [];
      if (kind === "Address") this.addAddress(first, family);
      else if (kind === "Range") this.addRange(first, second, family);
      else if (kind === "Subnet") this.addSubnet(first, Number(second), family);
    }
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ) {
    return depth < 0 ? this : `BlockList ${inspect({ rules: this.rules }, options)}`;
  }
}
