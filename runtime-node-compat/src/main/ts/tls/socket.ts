import { invalidArgType, notImplemented } from "#core/errors/index";
import {
  validateBoolean,
  validateFunction,
  validateInt32,
  validateObject,
  validateString,
  validateUint32,
} from "#core/errors/validate";
import { viewBytes } from "#core/io/bytes";
import { nextTick } from "#core/loop/microtasks";
import { host, type TlsSession } from "#core/net/tls/host";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { socketClosed } from "#node/net/errors";
import type { SocketOptions } from "#node/net/options";
import { Socket } from "#node/net/socket";
import { streamClass } from "#node/stream/base";
import type { Duplex } from "#node/stream/duplex";
import type { Callback } from "#node/stream/types";
import { describeCertificate, toX509 } from "./certificates";
import { createSecureContext, nativeOf, type SecureOptions } from "./context";
import { defaults } from "./defaults";
import {
  cannotRenegotiate,
  invalidContext,
  nameFromServer,
  notEstablished,
  protocolsTwice,
  renegotiationAttack,
  renegotiationDisabled,
} from "./errors";
import { type NameCallback, Negotiation, type ProtocolCallback } from "./negotiation";
import { protocolNames } from "./protocols";
import { SecureConnection } from "./secure-connection";
import { nameSession } from "./sessions";
import { upgrade } from "./upgrade";

const STATE = Symbol("tls");
const SMALLEST_FRAGMENT = 512;
const LARGEST_FRAGMENT = 16384;

interface State {
  isServer: boolean;
  negotiation: Negotiation;
  sessionName?: Buffer;
  refusesRenegotiation?: boolean;
  /** When the recent renegotiations ended. */
  renegotiations: number[];
}

class TlsSocketShape extends Socket {
  declare [STATE]: State;
  declare _handle: SecureConnection | null;
  declare _parent: Socket | null;
  declare _secureEstablished: boolean;
  declare _requestCert: boolean;
  declare _rejectUnauthorized: boolean;
  declare encrypted: true;
  declare secureConnecting: boolean;
  declare authorized: boolean;
  declare authorizationError: string | null;
  declare servername: string | false | null;
  declare alpnProtocol: string | false | null;

  constructor(_socket?: Duplex | null, _options?: SecureOptions) {
    super();
  }

  get ssl(): SecureConnection | null {
    return this._handle;
  }

  /** A net.Socket can connect again once it is closed, but here that would be in the clear. */
  override connect(...args: unknown[]): this {
    if (this.destroyed) throw socketClosed();
    return super.connect(...args);
  }

  override _unrefTimer(): void {
    super._unrefTimer();
    this._parent?._unrefTimer();
  }

  /** Until this is called, a failure is also told as `_tlsError`, and needs no `error` listener. */
  _releaseControl(): void {
    this.off("error", announceFailure);
  }

  _start(): void {
    this._handle?.start();
  }

  setServername(name: unknown): void {
    validateString(name, "name");
    if (this[STATE].isServer) throw nameFromServer();
    this[STATE].negotiation.serverName = name;
  }

  setSession(session: unknown): void {
    this[STATE].negotiation.session = session;
  }

  setKeyCert(context: unknown): void {
    this[STATE].negotiation.chosen = nativeOf(context) ?? createSecureContext(context as SecureOptions).context;
  }

  getSession(): Buffer | null | undefined {
    if (!this._handle) return null;
    const session = sessionOf(this);
    const resumption = session && host.resumption(session);
    this[STATE].sessionName ??= resumption && nameSession(resumption);
    return this[STATE].sessionName;
  }

  isSessionReused(): boolean | null {
    return this._handle ? (factsOf(this)?.reused ?? false) : null;
  }

  getProtocol(): string | null {
    return this._handle ? (factsOf(this)?.version ?? defaults.DEFAULT_MAX_VERSION) : null;
  }

  /** The version is the first that has the cipher. */
  getCipher(): object | null | undefined {
    const facts = factsOf(this);
    if (!facts) return this._handle ? undefined : null;
    const { name, standardName } = facts;
    const older = name.startsWith("ECDHE") ? "TLSv1.0" : "SSLv3";
    return { name, standardName, version: name.endsWith("-SHA") ? older : facts.version };
  }

  getPeerCertificate(detailed?: boolean): object | null {
    return this._handle ? describeCertificate(sessionOf(this), true, detailed === true) : null;
  }

  getCertificate(): object | null {
    return this._handle ? describeCertificate(sessionOf(this), false, false) : null;
  }

  getPeerX509Certificate(): object | undefined {
    return toX509(sessionOf(this), true);
  }

  getX509Certificate(): object | undefined {
    return toX509(sessionOf(this), false);
  }

  exportKeyingMaterial(length: unknown, label: unknown, context?: unknown): Buffer {
    validateUint32(length, "length", true);
    validateString(label, "label");
    if (context !== undefined && !ArrayBuffer.isView(context))
      throw invalidArgType("context", ["Buffer", "TypedArray", "DataView"], context);
    const session = sessionOf(this);
    if (!session) throw notEstablished();
    return asBuffer(host.exportKeyingMaterial(session, length, label, context && viewBytes(context)));
  }

  setMaxSendFragment(size: unknown): boolean {
    validateInt32(size, "size");
    const stream = this._handle && SecureConnection.stream(this._handle);
    if (!stream || size < SMALLEST_FRAGMENT || size > LARGEST_FRAGMENT) return false;
    host.limitFragments(stream, size);
    return true;
  }

  disableRenegotiation(): void {
    this[STATE].refusesRenegotiation = true;
  }

  renegotiate(options: unknown, callback?: Callback): boolean | undefined {
    validateObject(options, "options");
    if (callback !== undefined) validateFunction(callback, "callback");
    if (this.destroyed) return undefined;
    if (this.getProtocol() === "TLSv1.3") {
      if (callback) nextTick(callback, cannotRenegotiate());
      return false;
    }
    this._requestCert = Boolean(options.requestCert ?? this._requestCert);
    this._rejectUnauthorized = Boolean(options.rejectUnauthorized ?? this._rejectUnauthorized);
    if (callback) this.once("secure", () => callback(null));
    this._handle?.renegotiate(this[STATE].isServer && this._requestCert);
    return true;
  }
}

// The JDK keeps these to itself.
for (const name of [
  "getEphemeralKeyInfo",
  "getFinished",
  "getPeerFinished",
  "getSharedSigalgs",
  "getTLSTicket",
  "enableTrace",
]) {
  const value = () => {
    throw notImplemented(`tls.TLSSocket.${name}`);
  };
  Object.defineProperty(TlsSocketShape.prototype, name, { value, writable: true, configurable: true });
}

function announceFailure(this: TLSSocket, error: Error): void {
  this.emit("_tlsError", error);
}

function sessionOf(socket: TLSSocket): TlsSession | undefined {
  return socket._handle ? SecureConnection.session(socket._handle) : undefined;
}

function factsOf(socket: TLSSocket) {
  const session = sessionOf(socket);
  return session && host.describe(session);
}

function refuseRenegotiation(state: State): Error | undefined {
  const now = Date.now();
  state.renegotiations = [...state.renegotiations.filter(at => now - at < defaults.CLIENT_RENEG_WINDOW * 1000), now];
  if (state.refusesRenegotiation) return renegotiationDisabled();
  return state.isServer && state.renegotiations.length > defaults.CLIENT_RENEG_LIMIT
    ? renegotiationAttack()
    : undefined;
}

function onSecure(socket: TLSSocket): void {
  const refusal = socket._secureEstablished ? refuseRenegotiation(socket[STATE]) : undefined;
  if (refusal) {
    socket.destroy(refusal);
    return;
  }
  const protocol = factsOf(socket)?.alpn;
  socket.alpnProtocol = protocol ? Buffer.from(protocol, "latin1").toString() : false;
  socket.servername ??= socket[STATE].negotiation.serverName ?? false;
  socket._secureEstablished = true;
  socket.secureConnecting = false;
  socket._unrefTimer();
  socket.emit("secure");
}

function negotiationFor(socket: TLSSocket, options: SecureOptions): Negotiation {
  const { secureContext, SNICallback, ALPNCallback, ALPNProtocols } = options;
  if (options.pskCallback != null) {
    validateFunction(options.pskCallback, "pskCallback");
    throw notImplemented("TLS with pre-shared keys");
  }
  const context = nativeOf(secureContext || options.credentials || createSecureContext(options));
  if (!context) throw invalidContext("context");
  const negotiation = new Negotiation(socket, context);
  negotiation.protocols = protocolNames(ALPNProtocols);
  negotiation.session = options.session;
  if (options.isServer && SNICallback) validateFunction(SNICallback, "options.SNICallback");
  if (ALPNCallback) validateFunction(ALPNCallback, "options.ALPNCallback");
  if (ALPNCallback && ALPNProtocols) throw protocolsTwice();
  negotiation.onName = SNICallback as NameCallback | undefined;
  negotiation.onProtocols = ALPNCallback as ProtocolCallback | undefined;
  return negotiation;
}

export type TLSSocket = TlsSocketShape;
export const TLSSocket = streamClass("TLSSocket", TlsSocketShape, function (plain, given) {
  const options = { ...given };
  if (plain && typeof plain.pause !== "function")
    throw invalidArgType("socket", ["net.Socket", "stream.Duplex"], plain);
  if (options.enableTrace != null) validateBoolean(options.enableTrace, "options.enableTrace");
  const isServer = Boolean(options.isServer);
  const negotiation = negotiationFor(this, options);
  this[STATE] = { isServer, negotiation, renegotiations: [] };
  this._parent = this.servername = this.alpnProtocol = this.authorizationError = null;
  this._secureEstablished = this.authorized = false;
  this.encrypted = this.secureConnecting = true;
  this._requestCert = Boolean(options.requestCert) || !isServer;
  this._rejectUnauthorized = Boolean(options.rejectUnauthorized);
  const handle = new SecureConnection({
    isServer,
    open: (hello, opened) => (isServer ? negotiation.asServer(hello, opened) : opened(negotiation.asClient())),
    secure: () => onSecure(this),
    session: () => this.listenerCount("session") > 0 && this.emit("session", this.getSession()),
    fail: error => this.destroy(error),
  });
  const { highWaterMark, signal, onread, pauseOnConnect, noDelay, keepAlive, keepAliveInitialDelay, blockList } =
    options;
  initializeAs(Socket, this, {
    ...{ handle, highWaterMark, signal, noDelay, keepAlive, keepAliveInitialDelay, blockList },
    allowHalfOpen: plain ? plain.allowHalfOpen : options.allowHalfOpen,
    onread: plain ? undefined : onread,
  } as SocketOptions);
  if (pauseOnConnect) this.pause();
  this.on("error", announceFailure);
  if (plain) upgrade(this, handle, plain);
});
