// What a TLSSocket offers its peer.
import { type Hello, host, type TlsStream } from "#core/net/tls/host";
import { Buffer } from "#node/buffer/buffer";
import { NativeContext, nativeOf, type SecureContext } from "./context";
import { protocolNotOffered } from "./errors";
import { findSession } from "./sessions";
import type { TLSSocket } from "./socket";

export type NameCallback = (name: string, done: (error?: Error | null, context?: SecureContext) => void) => void;
export type ProtocolCallback = (offer: { servername: string | false | null; protocols: string[] }) => unknown;

/** No client can offer it, so the handshake ends with the alert for "no application protocol". */
const NO_PROTOCOL = "\0".repeat(255);

export class Negotiation {
  /** Has the keys for the name that the client asked for. */
  chosen: NativeContext | undefined;
  serverName: string | undefined;
  session: unknown;
  protocols: string[] = [];
  onName: NameCallback | undefined;
  onProtocols: ProtocolCallback | undefined;
  readonly #socket: TLSSocket;
  readonly #context: NativeContext;

  constructor(socket: TLSSocket, context: NativeContext) {
    this.#socket = socket;
    this.#context = context;
  }

  asClient(): TlsStream {
    const { serverName, protocols: alpn } = this;
    const resume = this.session ? findSession(this.session) : undefined;
    return host.openStream(NativeContext.hostContext(this.#context), { serverName, alpn, resumable: true, resume });
  }

  asServer({ serverName, protocols }: Hello, opened: (stream: TlsStream) => void): void {
    const socket = this.#socket;
    socket.servername = serverName ?? false;
    let answered = false;
    const proceed = (error?: Error | null, context?: SecureContext) => {
      if (answered || socket.destroyed) return;
      answered = true;
      this.chosen = nativeOf(context) ?? this.chosen;
      if (error || (context && !nativeOf(context))) socket.destroy(error ?? new Error("Invalid SNI context"));
      else this.#answer(protocols, opened);
    };
    if (serverName && this.onName) this.onName.call(socket, serverName, proceed);
    else proceed();
  }

  #answer(offered: string[] | undefined, opened: (stream: TlsStream) => void): void {
    const socket = this.#socket;
    let alpn = this.protocols;
    if (offered && this.onProtocols) {
      const protocols = offered.map(name => Buffer.from(name, "latin1").toString());
      const choice = this.onProtocols.call(socket, { servername: socket.servername, protocols });
      if (choice !== undefined && !protocols.includes(choice as string)) {
        socket.destroy(protocolNotOffered(choice, protocols));
        return;
      }
      alpn = [offered[protocols.indexOf(choice as string)] ?? NO_PROTOCOL];
    }
    const context = this.chosen
      ? NativeContext.combine(this.#context, this.chosen)
      : NativeContext.hostContext(this.#context);
    const { _requestCert: requestCert, _rejectUnauthorized } = socket;
    opened(
      host.openStream(context, { isServer: true, alpn, requestCert, requireCert: requestCert && _rejectUnauthorized }),
    );
  }
}
