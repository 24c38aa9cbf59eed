import { invalidArgValue } from "#core/errors/index";
import { validateObject, validateString, validateUint32 } from "#core/errors/validate";
import { checkedPort, invalidAddress } from "./errors";
import { toNumber, toText } from "./ip";

export type Family = "ipv4" | "ipv6";

export interface AddressOptions {
  address?: string;
  port?: number;
  family?: string;
  flowlabel?: number;
}

export class SocketAddress {
  readonly #fields: { address: string; port: number; family: Family; flowlabel: number };

  constructor(options: AddressOptions = {}) {
    validateObject(options as unknown, "options");
    const family = options.family === undefined ? "ipv4" : options.family?.toLowerCase?.();
    if (family !== "ipv4" && family !== "ipv6") throw invalidArgValue("options.family", options.family);
    const { address = family === "ipv4" ? "127.0.0.1" : "::", port = 0, flowlabel = 0 } = options;
    validateString(address, "options.address");
    checkedPort(port, "options.port");
    validateUint32(flowlabel, "options.flowlabel");
    const value = toNumber(address, family === "ipv6");
    if (value === undefined) throw invalidAddress();
    this.#fields = {
      address: toText(value, family === "ipv6"),
      port: Number(port),
      family,
      flowlabel: family === "ipv6" ? flowlabel : 0,
    };
  }

  static isSocketAddress(value: unknown): value is SocketAddress {
    return typeof value === "object" && value !== null && #fields in value;
  }

  static parse(input: string): SocketAddress | undefined {
    validateString(input, "input");
    const { URL } = import.meta.load<typeof import("#core/web/url/url")>("#core/web/url/url");
    try {
      const { hostname, port } = new URL(`http://${input}`);
      const family = hostname.startsWith("[") ? "ipv6" : "ipv4";
      // A URL leaves out its scheme's own port.
      const number = Number(port || (/:0*80$/.test(input) ? 80 : 0));
      return new SocketAddress({ address: family === "ipv6" ? hostname.slice(1, -1) : hostname, port: number, family });
    } catch {
      return undefined;
    }
  }

  get address(): string {
    return this.#fields.address;
  }
  get port(): number {
    return this.#fields.port;
  }
  get family(): Family {
    return this.#fields.family;
  }
  get flowlabel(): number {
    return this.#fields.flowlabel;
  }

  toJSON(): AddressOptions {
    return { ...this.#fields };
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ) {
    return depth < 0 ? this : `SocketAddress ${inspect(this.#fields, options)}`;
  }
}
