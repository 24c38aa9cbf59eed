import { initializeAs } from "#node/events/callable";
import type { HttpSocket } from "#node/http/http-socket";
import {
  Server as PlainServer,
  type ServerOptions,
  serveConnection,
  serverArguments,
  setUpServing,
  stopServing,
} from "#node/http/server";
import { tls } from "#node/http/tls";
import { streamClass } from "#node/stream/base";
import type { Callback } from "#node/stream/types";

const TlsServer = tls().Server;

class SecureShape extends TlsServer {
  constructor(_options?: unknown, _listener?: unknown) {
    super({});
  }

  override close(callback?: Callback): this {
    stopServing(this as unknown as PlainServer);
    return super.close(callback);
  }
}

for (const name of ["closeAllConnections", "closeIdleConnections", "setTimeout", Symbol.for("nodejs.rejection")])
  Reflect.set(SecureShape.prototype, name, Reflect.get(PlainServer.prototype, name));

export type Server = SecureShape;
export const Server = streamClass("Server", SecureShape, function (first, second) {
  const [options, listener] = serverArguments<ServerOptions & { ALPNProtocols?: unknown; ALPNCallback?: unknown }>(
    first,
    second,
  );
  const protocols = options.ALPNProtocols || options.ALPNCallback ? {} : { ALPNProtocols: ["http/1.1"] };
  initializeAs(TlsServer, this, { noDelay: true, ...options, ...protocols }, serveConnection);
  setUpServing(this as unknown as PlainServer, options);
  if (listener) this.on("request", listener);
  this.on(
    "tlsClientError",
    (error: Error, socket: HttpSocket) => this.emit("clientError", error, socket) || socket.destroy(),
  );
});
