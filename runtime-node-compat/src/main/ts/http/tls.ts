import type { Server } from "#node/net/server";
import type { HttpSocket } from "./http-socket";

interface Tls {
  connect(options: object, onSecure?: () => void): HttpSocket;
  Server: new (options: object, listener?: (socket: HttpSocket) => void) => Server;
}

/** Plain HTTP never loads it. */
export const tls = (): Tls => import.meta.load<{ default: Tls }>("#node/tls/index").default;
