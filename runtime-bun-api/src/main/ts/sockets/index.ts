// Bun.listen and Bun.connect.
import { codedError } from "#core/errors/index";
import { type Endpoint, host, type ListenerHandle } from "#core/net/host";
import { defineInterface, isObject } from "#core/web/idl";
import { checkedHandlers, type Handlers, type Security, Socket, type SocketOptions, securityOf } from "./socket";

interface Options extends SocketOptions {
  hostname?: string;
  host?: string;
  port?: number | string;
  unix?: string;
  reusePort?: boolean;
  ipv6Only?: boolean;
}

const invalid = (message: string) => codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);

function endpointOf(options: Options): Endpoint {
  if (!isObject(options)) throw invalid("Expected an object of options");
  if (options.unix) return { unix: `${options.unix}`.replace(/^unix:\/\//, "") };
  const [name, port] = [options.hostname ?? options.host, Number(options.port)];
  if (typeof name !== "string" || name === "") throw invalid('Expected either "hostname" or "unix"');
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw invalid('Expected "port" to be a number between 0 and 65535');
  return { host: name.replace(/^\[|\]$/g, ""), port };
}

class Listener {
  readonly #handle: ListenerHandle;
  readonly #endpoint: Endpoint;
  readonly #sockets = new Set<Socket>();
  readonly #shared: { handlers: Handlers };
  data: unknown;

  constructor(options: Options) {
    this.#endpoint = endpointOf(options);
    this.#shared = { handlers: checkedHandlers(options.socket) };
    this.data = options.data;
    const security = securityOf(options.tls, true, undefined);
    const { reusePort, ipv6Only, allowHalfOpen } = options;
    this.#handle = host.listen({ ...this.#endpoint, reusePort, ipv6Only }, handle => {
      const socket: Socket = new Socket(this.#shared, this.data, {
        allowHalfOpen,
        listener: this,
        onClose: () => this.#sockets.delete(socket),
      });
      this.#sockets.add(socket);
      Socket.attach(socket, handle, security);
    });
  }

  get port(): number | undefined {
    return host.listenerAddress(this.#handle)?.port;
  }

  get hostname(): string | undefined {
    return this.#endpoint.host;
  }

  get unix(): string | undefined {
    return this.#endpoint.unix;
  }

  stop(closeActiveConnections = false): void {
    host.closeListener(this.#handle);
    if (closeActiveConnections) for (const socket of [...this.#sockets]) socket.close();
  }

  [Symbol.dispose](): void {
    this.stop(true);
  }

  reload(options: SocketOptions): void {
    this.#shared.handlers = checkedHandlers(options?.socket);
  }

  ref(): void {
    host.referenceListener(this.#handle, true);
  }

  unref(): void {
    host.referenceListener(this.#handle, false);
  }
}

defineInterface(Listener, ["hostname", "port", "unix", "data"]);

export function listen(options: Options): Listener {
  return new Listener(options);
}

export function connect(options: Options): Promise<Socket> {
  const endpoint = endpointOf(options);
  const handlers = checkedHandlers(options.socket);
  const security: Security | undefined = securityOf(options.tls, false, endpoint.host);
  const socket = new Socket({ handlers }, options.data, { allowHalfOpen: options.allowHalfOpen });
  const { promise, resolve, reject } = Promise.withResolvers<Socket>();
  host.connect(endpoint, (error, handle) => {
    if (error === undefined) {
      resolve(socket);
      Socket.attach(socket, handle, security);
      return;
    }
    reject(error);
    // A program that has this handler need not also await the promise.
    if (handlers.connectError) promise.catch(() => {});
    handlers.connectError?.(socket, error);
  });
  return promise;
}
