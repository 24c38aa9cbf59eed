import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateFunction, validateInt32, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { setImmediate, setTimeout, type Timeout } from "#core/loop/timers";
import type { Address } from "#core/net/host";
import { Buffer } from "#node/buffer/buffer";
import { channel } from "#node/diagnostics_channel/channel";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { Duplex } from "#node/stream/duplex";
import type { Callback, Written } from "#node/stream/types";
import type { BlockList } from "./block-list";
import { Connection, type Receiver } from "./connection";
import {
  closedBeforeConnection,
  endedByPeer,
  invalidHandleType,
  missingPlace,
  socketClosed,
  systemError,
} from "./errors";
import { checkedTimeout, checkTuning, normalizeArgs, type OnRead, type SocketOptions } from "./options";
import { BufferReceiver, StreamReceiver } from "./receive";
import type { Server } from "./server";

const STATE = Symbol("socket");
const onClientSocket = channel("net.client.socket");

class SocketState {
  receiver: Receiver | undefined;
  onread: OnRead | undefined;
  timer: Timeout | undefined;
  noDelay = false;
  keepAlive = false;
  keepAliveSeconds = 0;
  typeOfService: number | undefined;
  referenced = true;
  resets = false;
  isEndedByPeer = false;
  /** The write that waits for the connection. */
  early: Written[] = [];
  /** What outlives the handle. */
  peer: Address | undefined;
  bytesRead = 0;
  bytesWritten = 0;
}

class SocketShape extends Duplex {
  declare [STATE]: SocketState;
  declare _handle: Connection | null;
  declare _host: string | null;
  declare _hadError: boolean;
  declare _server: Server | null;
  declare server: Server | null;
  declare connecting: boolean;
  declare timeout: number | undefined;
  declare blockList: BlockList | undefined;
  declare autoSelectFamilyAttemptedAddresses: string[] | undefined;

  constructor(_options?: SocketOptions | number) {
    super();
  }

  connect(...args: unknown[]): this {
    const [options, callback] = normalizeArgs(args);
    if (onClientSocket.hasSubscribers) onClientSocket.publish({ socket: this });
    if (callback) this.once("connect", callback);
    const { path } = options;
    if (options.port === undefined && path == null) throw missingPlace();
    if (path) validateString(path, "options.path");
    if (this.destroyed) {
      this._undestroy();
      this._handle = null;
      this[STATE].peer = undefined;
      this[STATE].isEndedByPeer = false;
    }
    if (!this._handle) attach(this, new Connection());
    else if (Connection.hostSocket(this._handle)) {
      nextTick(() => this.destroy(systemError("EISCONN", "connect")));
      return this;
    }
    this._unrefTimer();
    this.connecting = true;
    const done: Callback = error => (error ? this.destroy(error) : onConnected(this));
    if (path) this._handle?.dial({ unix: path }, done);
    else new (import.meta.load<typeof import("./dial")>("./dial").TcpDial)(this, options, done).start();
    return this;
  }

  override _read(): void {
    if (this.connecting || !this._handle) this.once("connect", () => startReading(this));
    else startReading(this);
  }

  override read(size?: number): unknown {
    if (this[STATE]?.onread) startReading(this);
    return super.read(size);
  }

  override pause(): this {
    if (this[STATE]?.onread) this._handle?.readStop();
    return super.pause();
  }

  override resume(): this {
    if (this[STATE]?.onread) startReading(this);
    return super.resume();
  }

  override write(chunk: unknown, encoding?: string | Callback, callback?: Callback): boolean {
    if (!this[STATE]?.isEndedByPeer || !this._writableState.ending) return super.write(chunk, encoding, callback);
    const error = endedByPeer();
    const done = typeof encoding === "function" ? encoding : callback;
    if (typeof done === "function") nextTick(done, error);
    this.destroy(error);
    return false;
  }

  override _write(chunk: unknown, encoding: string, done: Callback): void {
    send(this, [{ chunk, encoding }], done);
  }

  override _writev(chunks: Written[], done: Callback): void {
    send(this, chunks, done);
  }

  override _final(done: Callback): void {
    if (this.connecting) this.once("connect", () => this._final(done));
    else if (this._handle) this._handle.shutdown(done);
    else done();
  }

  override _destroy(error: Error | null, done: Callback): void {
    const state = this[STATE];
    const handle = this._handle;
    this.connecting = false;
    state.timer?.close();
    if (handle) {
      state.bytesRead = handle.bytesRead;
      state.bytesWritten = handle.bytesWritten;
      handle.close(state.resets);
      this._handle = null;
    }
    done(error);
    // A handle closes at the end of the loop's turn, and programs count on that gap.
    (handle ? setImmediate : nextTick)(() => this.emit("close", Boolean(error)));
    if (this._server) {
      this._server._connections--;
      this._server._emitCloseIfDrained?.();
    }
  }

  destroySoon(): void {
    if (this.writable) this.end();
    if (this.writableFinished) this.destroy();
    else this.once("finish", this.destroy);
  }

  resetAndDestroy(): this {
    if (!this._handle) return this.destroy(socketClosed());
    if (this.connecting) return this.once("connect", () => this.resetAndDestroy());
    if (!this._handle.address(false)) throw invalidHandleType();
    this[STATE].resets = true;
    return this.destroy();
  }

  setTimeout(millis: number, callback?: () => void): this {
    if (this.destroyed) return this;
    const state = this[STATE];
    const delay = checkedTimeout(millis, "msecs");
    if (callback !== undefined) validateFunction(callback, "callback");
    this.timeout = millis;
    state.timer?.close();
    state.timer = delay === 0 ? undefined : setTimeout(() => this._onTimeout(), delay).unref();
    if (callback && delay === 0) this.removeListener("timeout", callback);
    else if (callback) this.once("timeout", callback);
    return this;
  }

  _onTimeout(): void {
    this.emit("timeout");
  }

  /** Notes activity, which puts off the timeout. */
  _unrefTimer(): void {
    this[STATE].timer?.refresh();
  }

  setNoDelay(enable: unknown = true): this {
    const state = this[STATE];
    if (Boolean(enable) !== state.noDelay) this._handle?.setNoDelay?.(Boolean(enable));
    state.noDelay = Boolean(enable);
    return this;
  }

  setKeepAlive(enable?: unknown, initialDelay = 0): this {
    if (typeof enable === "object" && enable !== null)
      return this.setKeepAlive(Reflect.get(enable, "enable"), Reflect.get(enable, "initialDelay"));
    const state = this[STATE];
    const seconds = Math.max(0, Math.trunc(initialDelay / 1000) || 0);
    if (Boolean(enable) !== state.keepAlive || (enable && seconds !== state.keepAliveSeconds))
      this._handle?.setKeepAlive?.(Boolean(enable), seconds);
    state.keepAlive = Boolean(enable);
    state.keepAliveSeconds = seconds;
    return this;
  }

  setTypeOfService(value: number): this {
    if (Number.isNaN(value)) throw invalidArgType("tos", "number", value);
    validateInt32(value, "tos", 0, 255);
    this[STATE].typeOfService = value;
    this._handle?.setTypeOfService(value);
    return this;
  }

  getTypeOfService(): number {
    return this[STATE].typeOfService ?? 0;
  }

  ref(): this {
    this[STATE].referenced = true;
    this._handle?.ref();
    return this;
  }

  unref(): this {
    this[STATE].referenced = false;
    this._handle?.unref();
    return this;
  }

  address(): Partial<Address> {
    return this._handle?.address(false) ?? {};
  }

  _getpeername(): Partial<Address> {
    const state = this[STATE];
    if (state && !this.connecting) state.peer ??= this._handle?.address(true);
    return state?.peer ?? {};
  }

  get remoteAddress(): string | undefined {
    return this._getpeername().address;
  }
  get remoteFamily(): string | undefined {
    return this._getpeername().family;
  }
  get remotePort(): number | undefined {
    return this._getpeername().port;
  }
  get localAddress(): string | undefined {
    return this.address().address;
  }
  get localFamily(): string | undefined {
    return this.address().family;
  }
  get localPort(): number | undefined {
    return this.address().port;
  }
  get _connecting(): boolean {
    return this.connecting;
  }
  get pending(): boolean {
    return !this._handle || this.connecting;
  }
  get readyState(): string {
    if (this.connecting) return "opening";
    if (this.readable) return this.writable ? "open" : "readOnly";
    return this.writable ? "writeOnly" : "closed";
  }
  get bufferSize(): number | undefined {
    return this._handle ? this.writableLength : undefined;
  }
  get bytesRead(): number {
    return this._handle ? this._handle.bytesRead : this[STATE]?.bytesRead;
  }
  get bytesWritten(): number | undefined {
    const state = this[STATE];
    if (!state) return undefined;
    return [...state.early, ...this.writableBuffer].reduce(
      (sum, { chunk, encoding }) => sum + Buffer.byteLength(chunk as string, encoding),
      this._handle ? this._handle.bytesWritten : state.bytesWritten,
    );
  }
}

function noteEnd(this: Socket): void {
  this[STATE].isEndedByPeer = !this.allowHalfOpen;
}

function startReading(socket: Socket): void {
  const handle = socket._handle;
  if (handle && !handle.reading && handle.receiver === socket[STATE].receiver) handle.readStart();
}

function send(socket: Socket, chunks: Written[], done: Callback): void {
  const state = socket[STATE];
  if (socket.connecting) {
    const onClose = () => done(closedBeforeConnection());
    state.early = chunks;
    socket.once("close", onClose).once("connect", () => {
      socket.off("close", onClose);
      state.early = [];
      send(socket, chunks, done);
    });
  } else if (!socket._handle) done(socketClosed());
  else if (state.timer === undefined) socket._handle.write(chunks, done);
  else {
    socket._unrefTimer();
    socket._handle.write(chunks, error => {
      if (!socket._writableState.sync) socket._unrefTimer();
      done(error);
    });
  }
}

function applyTuning(socket: Socket): void {
  const { noDelay, keepAlive, keepAliveSeconds, typeOfService } = socket[STATE];
  if (noDelay) socket._handle?.setNoDelay(true);
  if (keepAlive) socket._handle?.setKeepAlive(true, keepAliveSeconds);
  if (typeOfService !== undefined) socket._handle?.setTypeOfService(typeOfService);
}

function onConnected(socket: Socket): void {
  socket.connecting = false;
  socket._unrefTimer();
  applyTuning(socket);
  socket.emit("connect");
  socket.emit("ready");
  if (!socket.isPaused()) socket.read(0);
}

/** Makes a socket the owner of a connection, which from now on feeds it alone. */
export function attach(socket: Socket, connection: Connection): void {
  const state = socket[STATE];
  socket._handle = connection;
  state.receiver = state.onread
    ? new BufferReceiver(socket, connection, state.onread)
    : new StreamReceiver(socket, connection);
  connection.receiver = state.receiver;
  if (!state.referenced) connection.unref();
}

export type Socket = SocketShape;
export const Socket = streamClass("Socket", SocketShape, function (given?: SocketOptions | number) {
  const options: SocketOptions = typeof given === "number" ? { fd: given } : { ...given };
  for (const name of ["objectMode", "readableObjectMode", "writableObjectMode"] as const)
    if (options[name]) throw invalidArgValue(`options.${name}`, options[name], "is not supported");
  checkTuning(options);
  const state = new SocketState();
  this[STATE] = state;
  this.connecting = this._hadError = false;
  this._handle = this._host = this.server = this._server = null;
  const allowHalfOpen = Boolean(options.allowHalfOpen);
  initializeAs(Duplex, this, { ...options, allowHalfOpen, emitClose: false, autoDestroy: true, decodeStrings: false });
  this.on("end", noteEnd);
  if (options.blockList) this.blockList = options.blockList;
  if (typeof options.onread?.callback === "function") state.onread = options.onread;
  if (options.handle) attach(this, options.handle);
  else if (options.fd !== undefined) {
    validateInt32(options.fd, "fd", 0);
    attach(this, Connection.open(options.fd));
  }
  this.setNoDelay(Boolean(options.noDelay));
  this.setKeepAlive(Boolean(options.keepAlive), options.keepAliveInitialDelay);
  if (options.typeOfService !== undefined) this.setTypeOfService(options.typeOfService);
  if (!this._handle || options.readable === false) return;
  if (options.pauseOnCreate) this.readableFlowing = false;
  else this.read(0);
});
