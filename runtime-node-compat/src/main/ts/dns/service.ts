// From an address and a port to their names.
import { invalidArgValue, missingArgs } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { checkedPort } from "#node/net/errors";
import { notFound } from "./errors";
import { host } from "./host";

type Done = (error: Error | null, hostname?: string, service?: string) => void;

function readEndpoint(address: unknown, port: unknown): [address: string, port: number] {
  if (typeof address !== "string" || host.familyOf(address) === 0) throw invalidArgValue("address", address);
  return [address, checkedPort(port)];
}

function describe([address, port]: [string, number], done: Done): void {
  host.nameOf(address, (error, name) => {
    if (name === undefined) return done(error ?? notFound("getnameinfo", address));
    const listed = new RegExp(`^([^\\s#]+)\\s+${port}/tcp`, "m").exec(host.systemFile("services"));
    done(null, name, listed?.[1] ?? `${port}`);
  });
}

export function lookupService(...args: unknown[]): object {
  if (args.length !== 3) throw missingArgs("address", "port", "callback");
  const [address, port, callback] = args;
  const endpoint = readEndpoint(address, port);
  validateFunction(callback, "callback");
  describe(endpoint, callback);
  return {};
}

export function promisedLookupService(...args: unknown[]): Promise<object> {
  if (args.length !== 2) throw missingArgs("address", "port");
  const endpoint = readEndpoint(args[0], args[1]);
  return new Promise((resolve, reject) =>
    describe(endpoint, (error, hostname, service) => (error ? reject(error) : resolve({ hostname, service }))),
  );
}

Object.defineProperty(lookupService, Symbol.for("bunj.promisify.names"), { value: ["hostname", "service"] });
