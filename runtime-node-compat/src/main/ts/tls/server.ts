import { invalidArgType, invalidArgValue, notImplemented } from "#core/errors/index";
import { validateFunction, validateNumber, validateObject, validateString } from "#core/errors/validate";
import { setTimeout } from "#core/loop/timers";
import { initializeAs } from "#node/events/callable";
import { Server as PlainServer } from "#node/net/server";
import type { Socket } from "#node/net/socket";
import { streamClass } from "#node/stream/base";
import { createSecureContext, SecureContext, type SecureOptions, TICKET_KEYS_BYTES } from "./context";
import { connectionReset, handshakeTimeout, nameRequired, protocolsTwice } from "./errors";
import type { NameCallback } from "./negotiation";
import { convertALPNProtocols } from "./protocols";
import { TLSSocket } from "./socket";

type Listener = (socket: TLSSocket) => void;

const HANDSHAKE_MILLIS = Symbol("handshakeTimeout");
const DEFAULT_HANDSHAKE_MILLIS = 120_000;
/** The options that a server also shows as its properties. */
const SHOWN =
  "pfx key passphrase cert ca crl ciphers ecdhCurve minVersion maxVersion secureProtocol secureOptions sigalgs";

class ServerShape extends PlainServer {
  declare [HANDSHAKE_MILLIS]: number;
  declare _sharedCreds: SecureContext;
  declare _contexts: [RegExp, SecureContext][];
  declare _SNICallback: NameCallback | undefined;
  declare requestCert: boolean;
  declare rejectUnauthorized: boolean;
  declare ALPNProtocols: unknown;
  declare ALPNCallback: unknown;

  constructor(_options?: SecureOptions | Listener | null, _listener?: Listener) {
    super();
  }

  setSecureContext(options: unknown): void {
    validateObject(options, "options");
    this._sharedCreds = createSecureContext({ ...options, honorCipherOrder: options.honorCipherOrder ?? true });
    for (const name of SHOWN.split(" ")) Reflect.set(this, name, options[name] || undefined);
  }

  addContext(name: string, context: SecureContext | SecureOptions): void {
    if (!name) throw nameRequired();
    const pattern = name.replace(/[^\w*]/g, "\\$&").replaceAll("*", "[^.]*");
    const made = context instanceof SecureContext ? context : createSecureContext(context as SecureOptions);
    this._contexts.push([new RegExp(`^${pattern}$`, "i"), made]);
  }

  getTicketKeys(): never {
    throw notImplemented("tls.Server.getTicketKeys");
  }

  setTicketKeys(keys: unknown): never {
    if (!ArrayBuffer.isView(keys)) throw invalidArgType("keys", ["Buffer", "TypedArray", "DataView"], keys);
    if (keys.byteLength !== TICKET_KEYS_BYTES)
      throw invalidArgValue("keys", keys.byteLength, "is wrong: Session ticket keys must be a 48-byte buffer");
    throw notImplemented("tls.Server.setTicketKeys");
  }

  [Symbol.for("nodejs.rejection")](error: Error, event: string, socket: Socket): void {
    if (event === "secureConnection" || event === "connection") socket.destroy(error);
    else this.emit("error", error);
  }
}

function secure(this: Server, plain: Socket): void {
  const byName: NameCallback = (name, done) =>
    done(null, this._contexts.findLast(([pattern]) => pattern.test(name))?.[1]);
  const { requestCert, rejectUnauthorized, ALPNProtocols, ALPNCallback, pauseOnConnect, highWaterMark } = this;
  const socket = new TLSSocket(plain, {
    ...{ requestCert, rejectUnauthorized, ALPNProtocols, ALPNCallback, pauseOnConnect, highWaterMark },
    isServer: true,
    secureContext: this._sharedCreds,
    SNICallback: this._SNICallback ?? byName,
  });
  socket.server = this;
  let isSettled = false;
  /** Until the program has the socket, its first failure goes to the server. */
  const report = (error: Error) => {
    const isFirst = !isSettled;
    isSettled = true;
    timer?.close();
    if (isFirst && !this.emit("tlsClientError", error, socket)) socket.destroy();
  };
  const millis = this[HANDSHAKE_MILLIS];
  const timer = millis > 0 ? setTimeout(() => report(handshakeTimeout()), millis).unref() : undefined;
  socket.on("_tlsError", report).once("close", () => report(connectionReset("socket hang up")));
  let isHandedOver = false;
  socket.on("secure", () => {
    const problem = socket._requestCert ? socket._handle?.verifyError() : undefined;
    socket.authorized = problem === null;
    if (problem) socket.authorizationError = Reflect.get(problem, "code");
    if (problem && socket._rejectUnauthorized) socket.destroy();
    if (socket.destroyed || isHandedOver) return;
    isSettled = isHandedOver = true;
    timer?.close();
    socket._releaseControl();
    this.emit("secureConnection", socket);
  });
}

export type Server = ServerShape;
export const Server = streamClass("Server", ServerShape, function (given, givenListener) {
  const options = (typeof given === "function" ? undefined : given) ?? {};
  const listener = typeof given === "function" ? given : givenListener;
  validateObject(options, "options");
  const { SNICallback, ALPNCallback, ALPNProtocols, pskCallback, pskIdentityHint } = options;
  const millis = options.handshakeTimeout || DEFAULT_HANDSHAKE_MILLIS;
  if (ALPNCallback && ALPNProtocols) throw protocolsTwice();
  validateNumber(millis, "options.handshakeTimeout");
  if (SNICallback) validateFunction(SNICallback, "options.SNICallback");
  if (pskCallback) validateFunction(pskCallback, "options.pskCallback");
  if (pskIdentityHint) validateString(pskIdentityHint, "options.pskIdentityHint");
  if (pskCallback) throw notImplemented("TLS with pre-shared keys");
  this._contexts = [];
  this.requestCert = options.requestCert === true;
  this.rejectUnauthorized = options.rejectUnauthorized !== false;
  this.ALPNCallback = ALPNCallback;
  this._SNICallback = (SNICallback || undefined) as NameCallback | undefined;
  this[HANDSHAKE_MILLIS] = millis;
  convertALPNProtocols(ALPNProtocols, this);
  this.setSecureContext(options);
  initializeAs(PlainServer, this, options, secure);
  if (listener) this.on("secureConnection", listener);
});
