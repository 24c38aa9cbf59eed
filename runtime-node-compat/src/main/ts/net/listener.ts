import { type Address, host, type ListenerHandle, type ListenOptions } from "#core/net/host";
import { Connection } from "./connection";
import { systemError } from "./errors";

/** libuv reports these two failures of a Unix socket under other codes, and programs test for those. */
function asLibuvReports(error: unknown, address: string | undefined): unknown {
  const code = Reflect.get(error as object, "code");
  if (address === undefined) return error;
  if (code === "ENOENT")
    return systemError("EACCES", "listen", `: permission denied ${address}`, { address, port: -1 });
  if (code === "ENAMETOOLONG")
    return systemError("EINVAL", "listen", `: invalid argument ${address}`, { address, port: -1 });
  return error;
}

/** A Server's `_handle`. */
export type Acceptor = Pick<Listener, "onconnection" | "address" | "ref" | "unref" | "close">;

export class Listener {
  onconnection: (error: null, connection: Connection) => void = (_, connection) => connection.close();
  readonly #listener: ListenerHandle;
  readonly #path: string | undefined;

  constructor(options: ListenOptions) {
    try {
      this.#listener = host.listen(options, socket => {
        const connection = new Connection(socket);
        connection.isDualStack = isDualStack;
        this.onconnection(null, connection);
      });
    } catch (error) {
      throw asLibuvReports(error, options.unix);
    }
    const isDualStack = host.listenerAddress(this.#listener)?.family === "IPv6";
    this.#path = options.unix;
  }

  address(): Address | string | null {
    return host.listenerAddress(this.#listener) ?? this.#path ?? null;
  }

  get fd(): number {
    return host.listenerDescriptor(this.#listener);
  }

  ref(): void {
    host.referenceListener(this.#listener, true);
  }

  unref(): void {
    host.referenceListener(this.#listener, false);
  }

  close(): void {
    host.closeListener(this.#listener);
  }
}
