// How a Socket finds the addresses of its target, and tries them.
import { invalidArgType } from "#core/errors/index";
import { validateBoolean, validateFunction, validateNumber, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { setTimeout, type Timeout } from "#core/loop/timers";
import type { Connection } from "./connection";
import { checkedPort, invalidFamily, invalidIpAddress, ipBlocked, systemError } from "./errors";
import { isIP } from "./ip";
import { systemLookup } from "./lookup";
import {
  type ConnectOptions,
  checkedAttemptTimeout,
  type FoundAddress,
  getDefaultAutoSelectFamily,
  getDefaultAutoSelectFamilyAttemptTimeout,
} from "./options";
import type { Socket } from "./socket";

const AI_ADDRCONFIG = 32;

/** Without repeats, and with the families taking turns, as in RFC 8305. */
function interleave(addresses: FoundAddress[]): FoundAddress[] {
  const unique = addresses.filter((one, at) => addresses.findIndex(other => other.address === one.address) === at);
  const preferred = unique.filter(({ family }) => family === unique[0].family);
  const others = unique.filter(({ family }) => family !== unique[0].family);
  return unique.flatMap((_, at) => [preferred[at], others[at]]).filter(Boolean);
}

/** One call of `connect` with a host and port. Its constructor checks the options. */
export class TcpDial {
  readonly #socket: Socket;
  readonly #connection: Connection;
  readonly #options: ConnectOptions;
  readonly #onConnected: () => void;
  readonly #host: string;
  readonly #port: number;
  readonly #triesAll: boolean;
  readonly #attemptMillis: number;
  readonly #failures: Error[] = [];

  constructor(socket: Socket, options: ConnectOptions, onConnected: () => void) {
    const { localAddress, localPort, port, autoSelectFamily, autoSelectFamilyAttemptTimeout: millis } = options;
    this.#socket = socket;
    this.#connection = socket._handle as Connection;
    this.#options = options;
    this.#onConnected = onConnected;
    this.#host = options.host || "localhost";
    validateString(this.#host, "options.host");
    if (localAddress && !isIP(localAddress)) throw invalidIpAddress(localAddress);
    if (localPort) validateNumber(localPort, "options.localPort");
    if (port !== undefined && typeof port !== "number" && typeof port !== "string")
      throw invalidArgType("options.port", ["number", "string"], port);
    this.#port = checkedPort(port ?? 0);
    if (autoSelectFamily != null) validateBoolean(autoSelectFamily, "options.autoSelectFamily");
    const hasFamily = ["4", "6", "IPv4", "IPv6"].includes(String(options.family));
    this.#triesAll = (autoSelectFamily ?? getDefaultAutoSelectFamily()) && !hasFamily && !localAddress;
    this.#attemptMillis =
      millis == null
        ? getDefaultAutoSelectFamilyAttemptTimeout()
        : checkedAttemptTimeout(millis, "options.autoSelectFamilyAttemptTimeout");
  }

  start(): void {
    const literalFamily = isIP(this.#host);
    if (literalFamily) {
      nextTick(() => this.#attempt([{ address: this.#host, family: literalFamily }]));
      return;
    }
    const { lookup, family, hints } = this.#options;
    if (lookup != null) validateFunction(lookup, "options.lookup");
    const query = { family, hints: hints || (family === 4 || family === 6 ? 0 : AI_ADDRCONFIG) };
    this.#socket._host = this.#host;
    (lookup ?? systemLookup)(
      this.#host,
      this.#triesAll ? { ...query, all: true } : query,
      (error, found, itsFamily) => {
        const isList = this.#triesAll && Array.isArray(found);
        this.#onFound(error, isList ? found : [{ address: found as string, family: itsFamily as number }]);
      },
    );
  }

  get #isWanted(): boolean {
    return this.#socket.connecting && this.#socket._handle === this.#connection;
  }

  #onFound(error: Error | null, found: FoundAddress[]): void {
    if (error) this.#socket.emit("lookup", error, undefined, undefined, this.#host);
    else for (const { address, family } of found) this.#socket.emit("lookup", null, address, family, this.#host);
    if (!this.#isWanted) return;
    const isAddress = (address: unknown) => typeof address === "string" && isIP(address) !== 0;
    const usable = error
      ? []
      : found.filter(({ address, family }) => isAddress(address) && (family === 4 || family === 6));
    if (usable.length > 0) {
      const addresses = interleave(usable);
      if (addresses.length > 1) this.#socket.autoSelectFamilyAttemptedAddresses = [];
      this.#attempt(addresses);
      return;
    }
    const { address, family } = found[0] ?? {};
    const failure =
      error ?? (isAddress(address) ? invalidFamily(family, this.#host, this.#port) : invalidIpAddress(address));
    nextTick(() => this.#socket.destroy(failure));
  }

  #attempt([{ address, family }, ...rest]: FoundAddress[]): void {
    if (!this.#isWanted) return;
    const [socket, port] = [this.#socket, this.#port];
    if (socket.blockList?.check(address, `ipv${family}`)) {
      this.#moveOn(ipBlocked(address), rest);
      return;
    }
    socket.autoSelectFamilyAttemptedAddresses?.push(`${address}:${port}`);
    socket.emit("connectionAttempt", address, port, family);
    if (!this.#isWanted) return;
    let timer: Timeout | undefined;
    const { localAddress, localPort } = this.#options;
    this.#connection.dial({ host: address, port, localAddress: localAddress || undefined, localPort }, error => {
      timer?.close();
      if (!error) return this.#onConnected();
      socket.emit("connectionAttemptFailed", address, port, family, error);
      this.#moveOn(error, rest);
    });
    if (rest.length === 0) return;
    timer = setTimeout(() => {
      if (!this.#isWanted) return;
      this.#connection.cancelDial();
      socket.emit("connectionAttemptTimeout", address, port, family);
      this.#moveOn(systemError("ETIMEDOUT", "connect", ` ${address}:${port}`, { address, port }), rest);
    }, this.#attemptMillis).unref();
  }

  #moveOn(failure: Error, rest: FoundAddress[]): void {
    const failures = this.#failures;
    failures.push(failure);
    if (rest.length > 0) this.#attempt(rest);
    else if (failures.length === 1) this.#socket.destroy(failure);
    else this.#socket.destroy(Object.assign(new AggregateError(failures), { code: Reflect.get(failures[0], "code") }));
  }
}
