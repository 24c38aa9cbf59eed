import { codedError } from "#core/errors/index";
import { host as loop } from "#core/loop/host";
import { Timeout } from "#core/loop/timers";
import { BINARY_TYPES, toBuffer } from "#core/net/binary-type";
import { host, type SocketEvent, type SocketHandle } from "#core/net/host";
import type { SessionOptions, TlsContext, TlsSession } from "#core/net/tls/host";
import type { TlsOptions } from "#core/net/tls/options";
import { viewOf } from "#core/web/bytes";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import { defineInterface, isObject } from "#core/web/idl";

const EVENTS = ["open", "data", "drain", "end", "close", "error", "handshake", "timeout", "connectError"] as const;

export interface Handlers
  extends Partial<Record<(typeof EVENTS)[number], (socket: Socket, ...args: unknown[]) => unknown>> {
  binaryType?: string;
}

export interface SocketOptions {
  socket: Handlers;
  data?: unknown;
  tls?: TlsOptions | boolean;
  allowHalfOpen?: boolean;
}

export interface Security extends SessionOptions {
  context: TlsContext;
  rejects: boolean;
}

/** A write takes no more than this beyond what the kernel has room for. The program sends the rest on `drain`. */
const WRITE_STEP_BYTES = 64 * 1024;

const invalid = (message: string) => codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);
const tls = () => import.meta.load<typeof import("#core/net/tls/host")>("#core/net/tls/host").host;

export function checkedHandlers(handlers: Handlers | undefined): Handlers {
  if (!isObject(handlers)) throw invalid('Expected "socket" to be an object');
  for (const name of EVENTS) {
    if (handlers[name] && typeof handlers[name] !== "function")
      throw invalid(`Expected "${name}" callback to be a function`);
  }
  if (!handlers.data && !handlers.drain) throw invalid('Expected at least "data" or "drain" callback');
  if (BINARY_TYPES[handlers.binaryType ?? "buffer"] === undefined)
    throw invalid('Expected "binaryType" to be "arraybuffer", "uint8array" or "buffer"');
  return handlers;
}

export function securityOf(
  given: SocketOptions["tls"],
  isServer: boolean,
  hostname: string | undefined,
): Security | undefined {
  if (!given) return undefined;
  const { contextFor, protocolsOf, rejectsUnauthorized, serverNameOf } = import.meta.load<
    typeof import("#core/net/tls/options")
  >("#core/net/tls/options");
  const options = given === true ? {} : given;
  return {
    context: contextFor(options),
    isServer,
    serverName: isServer ? undefined : (serverNameOf(options) ?? hostname),
    requestCert: options.requestCert,
    alpn: protocolsOf(options),
    rejects: rejectsUnauthorized(options) && (!isServer || options.requestCert === true),
  };
}

export class Socket {
  readonly #settings: { allowHalfOpen?: boolean; listener?: object; onClose?: () => void };
  #shared: { handlers: Handlers };
  #handle: SocketHandle | undefined;
  #security: Security | undefined;
  #authorizationError: Error | null | undefined;
  #timer: Timeout | undefined;
  #writable = false;
  #open = false;
  #backedUp = false;
  #bytesWritten = 0;
  data: unknown;

  constructor(
    shared: { handlers: Handlers },
    data: unknown,
    settings: { allowHalfOpen?: boolean; listener?: object; onClose?: () => void },
  ) {
    this.#shared = shared;
    this.#settings = settings;
    this.data = data;
  }

  static attach(socket: Socket, handle: SocketHandle, security: Security | undefined): void {
    socket.#handle = handle;
    socket.#security = security;
    socket.#open = socket.#writable = true;
    host.setListener(handle, (...event) => socket.#receive(...event));
    if (security) host.startTls(handle, security.context, security);
    host.setReading(handle, true);
    // Without a handshake handler, a TLS socket counts as open only once it is secure.
    if (!security || socket.#shared.handlers.handshake) socket.#tell("open");
  }

  #receive(...[event, value]: SocketEvent): void {
    this.#timer?.refresh();
    if (event === "data") {
      this.#tell("data", BINARY_TYPES[this.#shared.handlers.binaryType ?? "buffer"]?.(value));
    } else if (event === "drain") {
      this.#backedUp = false;
      if (this.#writable) this.#tell("drain");
    } else if (event === "secure") {
      this.#secured();
    } else if (event === "end") {
      this.#tell("end");
      if (!this.#settings.allowHalfOpen || !this.#writable) this.#closeWhenSent();
    } else if (event === "close") {
      this.#open = this.#writable = false;
      this.#timer?.close();
      this.#settings.onClose?.();
      if (this.#security && this.#authorizationError === undefined) this.#tell("handshake", false, value ?? null);
      this.#tell("close", value);
    }
  }

  #secured(): void {
    const { isServer, requestCert, serverName, rejects } = this.#security as Security;
    this.#authorizationError =
      isServer && !requestCert ? null : (tls().verify(this.#session() as TlsSession, serverName) ?? null);
    const refused = rejects && this.#authorizationError !== null;
    // Before any handler runs, so that nothing of the program's is sent to a peer that is not trusted.
    if (refused) this.close();
    if (this.#shared.handlers.handshake) this.#tell("handshake", !refused, this.#authorizationError);
    else if (refused) this.#shared.handlers.error?.(this, this.#authorizationError);
    else this.#tell("open");
    if (this.#backedUp && !refused) this.#receive("drain", undefined);
  }

  #tell(event: (typeof EVENTS)[number], ...args: unknown[]): void {
    const { handlers } = this.#shared;
    try {
      handlers[event]?.call(this, this, ...args);
    } catch (error) {
      if (handlers.error) handlers.error(this, error);
      else loop.reportUncaught(error);
    }
  }

  /** Returns how many bytes it took, or -1 if the socket is closed. */
  write(data: unknown, byteOffset?: unknown, byteLength?: number): number {
    const bytes = toBytes(data, byteOffset, byteLength);
    if (!this.#writable) return -1;
    if (this.#security && this.#authorizationError === undefined) this.#backedUp = true;
    let taken = 0;
    while (!this.#backedUp && taken < bytes.length) {
      const step = bytes.subarray(taken, taken + WRITE_STEP_BYTES);
      this.#backedUp = host.write(this.#handle as SocketHandle, step) > 0;
      taken += step.length;
    }
    this.#bytesWritten += taken;
    this.#timer?.refresh();
    return taken;
  }

  end(data?: unknown, byteOffset?: unknown, byteLength?: number): number {
    const bytes = toBytes(data ?? "", byteOffset, byteLength);
    if (!this.#writable) return -1;
    if (this.#security && this.#authorizationError === undefined) {
      this.close();
      return 0;
    }
    if (bytes.length > 0) host.write(this.#handle as SocketHandle, bytes);
    this.#bytesWritten += bytes.length;
    this.#closeWhenSent();
    return bytes.length;
  }

  #closeWhenSent(): void {
    this.#writable = false;
    this.#with(host.close);
  }

  /** Does nothing before the socket is connected, or after it has closed. */
  #with<Result>(action: (handle: SocketHandle) => Result): Result | undefined {
    return this.#handle !== undefined && this.#open ? action(this.#handle) : undefined;
  }

  shutdown(): void {
    this.#writable = false;
    this.#with(host.shutDownOutput);
  }

  close(): void {
    this.#writable = false;
    this.#with(handle => host.destroy(handle, false));
  }

  terminate(): void {
    this.#writable = false;
    this.#with(handle => host.destroy(handle, true));
  }

  [Symbol.dispose](): void {
    this.end();
  }

  /** Each write goes to the kernel at once, so there is never anything to flush. */
  flush(): void {}

  pause(): void {
    this.#with(handle => host.setReading(handle, false));
  }

  resume(): void {
    this.#with(handle => host.setReading(handle, true));
  }

  ref(): void {
    this.#with(handle => host.reference(handle, true));
  }

  unref(): void {
    this.#with(handle => host.reference(handle, false));
  }

  timeout(seconds: number): void {
    this.#timer?.close();
    this.#timer = seconds > 0 ? new Timeout(() => this.#tell("timeout"), seconds * 1000, [], false).unref() : undefined;
  }

  setNoDelay(enabled = true): boolean {
    this.#with(handle => host.setNoDelay(handle, enabled));
    return this.#open;
  }

  setKeepAlive(enabled = false, delayMillis = 0): boolean {
    this.#with(handle => host.setKeepAlive(handle, enabled, delayMillis / 1000));
    return this.#open;
  }

  reload(options: SocketOptions): void {
    this.#shared = { handlers: checkedHandlers(options?.socket) };
  }

  /** Returns this socket, which hears nothing more, and the secure one that has taken over its connection. */
  upgradeTLS(options: SocketOptions & { isServer?: boolean }): [Socket, Socket] {
    const handlers = checkedHandlers(options?.socket);
    const security = securityOf(options.tls, options.isServer ?? false, this.remoteAddress);
    if (security === undefined) throw invalid('Expected "tls" option');
    if (!this.#open || this.#security)
      throw new Error("upgradeTLS needs a socket that is open, and not secure already");
    const secure = new Socket({ handlers }, options.data, this.#settings);
    this.#open = this.#writable = false;
    this.#timer?.close();
    Socket.attach(secure, this.#handle as SocketHandle, security);
    return [this, secure];
  }

  #session(): TlsSession | undefined {
    return this.#handle && this.#security && host.tlsSession(this.#handle);
  }

  #described() {
    const session = this.#session();
    return session && tls().describe(session);
  }

  #certificate(ofPeer: boolean): object | undefined {
    const session = this.#session();
    const leaf = session && tls().certificates(session, ofPeer)[0];
    return leaf ? { ...leaf, raw: toBuffer(leaf.raw), pubkey: toBuffer(leaf.pubkey) } : session && {};
  }

  getPeerCertificate(): object | undefined {
    return this.#certificate(true);
  }

  getCertificate(): object | undefined {
    return this.#certificate(false);
  }

  getAuthorizationError(): Error | null {
    return this.#authorizationError ?? null;
  }

  getCipher(): object | undefined {
    const described = this.#described();
    return described && { name: described.name, standardName: described.standardName, version: described.version };
  }

  getTLSVersion(): string | undefined {
    return this.#described()?.version;
  }

  getServername(): string | undefined {
    return this.#described()?.serverName;
  }

  get alpnProtocol(): string | false {
    return this.#described()?.alpn || false;
  }

  get authorized(): boolean {
    return this.#authorizationError === null;
  }

  get readyState(): number {
    return this.#writable ? 1 : this.#open ? -2 : -1;
  }

  get bytesWritten(): number {
    return this.#bytesWritten;
  }

  get listener(): object | undefined {
    return this.#settings.listener;
  }

  declare readonly remoteAddress: string | undefined;

  static {
    for (const [side, ofPeer] of [
      ["remote", true],
      ["local", false],
    ] as const) {
      for (const [suffix, field] of [
        ["Address", "address"],
        ["Port", "port"],
        ["Family", "family"],
      ] as const) {
        Object.defineProperty(Socket.prototype, side + suffix, {
          configurable: true,
          get(this: Socket) {
            return this.#handle && host.address(this.#handle, ofPeer)?.[field];
          },
        });
      }
    }
  }
}

defineInterface(Socket, ["remoteAddress", "remotePort", "localPort", "readyState", "bytesWritten", "data"]);

function toBytes(data: unknown, byteOffset: unknown, byteLength: number | undefined): Uint8Array {
  const bytes = typeof data === "string" ? encodeUtf8(data) : viewOf(data);
  if (bytes === undefined) throw invalid("Expected a string or a buffer to write");
  const start = typeof byteOffset === "number" ? byteOffset : 0;
  return start === 0 && byteLength === undefined ? bytes : bytes.subarray(start, start + (byteLength ?? bytes.length));
}
