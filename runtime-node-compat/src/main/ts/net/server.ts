import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateAbortSignal, validateNumber } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import type { Address, ListenOptions as Binding } from "#core/net/host";
import { clusterRole } from "#node/cluster/role";
import { channel } from "#node/diagnostics_channel/channel";
import { initializeAs } from "#node/events/callable";
import { EventEmitter } from "#node/events/emitter";
import { streamClass } from "#node/stream/base";
import { getDefaultHighWaterMark } from "#node/stream/side-state";
import type { Callback } from "#node/stream/types";
import type { BlockList } from "./block-list";
import type { Connection } from "./connection";
import { alreadyListening, checkedPort, notRunning } from "./errors";
import { isIP } from "./ip";
import { type Acceptor, Listener } from "./listener";
import { systemLookup } from "./lookup";
import { checkTuning, type FoundAddress, isPath, type ListenOptions, normalizeArgs, type Tuning } from "./options";
import { Socket } from "./socket";

export interface ServerOptions extends Tuning {
  allowHalfOpen?: boolean;
  pauseOnConnect?: boolean;
  highWaterMark?: number;
}

type Place = Binding & { exclusive?: boolean };
type ConnectionListener = (socket: Socket) => void;

/** Changes with every `listen` and `close`, so that a late name lookup knows that it is not wanted. */
const ROUND = Symbol("round");
const onServerSocket = channel("net.server.socket");
const onListenStart = channel("tracing:net.server.listen:asyncStart");
const onListenEnd = channel("tracing:net.server.listen:asyncEnd");
const onListenError = channel("tracing:net.server.listen:error");

class ServerShape extends EventEmitter {
  declare [ROUND]: number;
  declare _handle: Acceptor | null;
  declare _connections: number;
  declare _connectionKey: string;
  declare _unref: boolean;
  declare allowHalfOpen: boolean;
  declare pauseOnConnect: boolean;
  declare noDelay: boolean;
  declare keepAlive: boolean;
  declare keepAliveInitialDelay: number;
  declare highWaterMark: number;
  declare maxConnections: number | undefined;
  declare blockList: BlockList | undefined;

  constructor(_options?: ServerOptions | ConnectionListener | null, _listener?: ConnectionListener) {
    super();
  }

  listen(...args: unknown[]): this {
    const [given, callback] = normalizeArgs<ListenOptions & { _handle?: object; handle?: object }>(args);
    if (this._handle) throw alreadyListening();
    if (onListenStart.hasSubscribers) onListenStart.publish({ server: this, options: given });
    if (callback) this.once("listening", callback);
    this[ROUND]++;
    const options: ListenOptions = given._handle ?? given.handle ?? given;
    if (options instanceof Listener) return adopt(this, options);
    closeOnAbort(this, options);
    const backlog = options.backlog || args.slice(1, 3).find((value): value is number => typeof value === "number");
    const wantsAnyPort =
      args.length === 0 || typeof args[0] === "function" || ("port" in options && options.port == null);
    const port = wantsAnyPort && !options.path ? 0 : options.port;
    if (typeof options.fd === "number" && options.fd >= 0) bind(this, { descriptor: options.fd, backlog });
    else if (typeof port === "number" || typeof port === "string") {
      const { reusePort, ipv6Only } = options;
      const place = { port: checkedPort(port, "options.port"), backlog, reusePort, ipv6Only };
      bindTcp(this, options.host, { ...place, exclusive: options.exclusive });
    } else if (options.path && isPath(options.path)) bindUnix(this, options.path, options, backlog);
    else if ("port" in options || "path" in options) throw invalidArgValue("options", options);
    else throw invalidArgValue("options", options, 'must have the property "port" or "path"');
    return this;
  }

  get listening(): boolean {
    return Boolean(this._handle);
  }

  address(): Address | string | null {
    return this._handle?.address() ?? null;
  }

  getConnections(callback: (error: null, count: number) => void): this {
    nextTick(callback, null, this._connections);
    return this;
  }

  close(callback?: Callback): this {
    this[ROUND]++;
    if (typeof callback === "function") this.once("close", this._handle ? callback : () => callback(notRunning()));
    this._handle?.close();
    this._handle = null;
    this._emitCloseIfDrained();
    return this;
  }

  _emitCloseIfDrained(): void {
    if (!this._handle && this._connections === 0) nextTick(() => this.emit("close"));
  }

  ref(): this {
    this._unref = false;
    this._handle?.ref();
    return this;
  }

  unref(): this {
    this._unref = true;
    this._handle?.unref();
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this._handle)
      await new Promise((resolve, reject) => this.close(error => (error ? reject(error) : resolve(null))));
  }

  [Symbol.for("nodejs.rejection")](error: Error, event: string, socket: Socket): void {
    if (event === "connection") socket.destroy(error);
    else this.emit("error", error);
  }
}

function closeOnAbort(server: Server, { signal }: ListenOptions): void {
  validateAbortSignal(signal, "options.signal");
  const close = () => server.close();
  if (signal?.aborted) nextTick(close);
  else if (signal) {
    signal.addEventListener("abort", close);
    server.once("close", () => signal.removeEventListener("abort", close));
  }
}

function bindTcp(server: Server, name: string | undefined, place: Place): void {
  if (!name || isIP(name)) {
    bind(server, { ...place, host: name || undefined });
    return;
  }
  const round = server[ROUND];
  systemLookup(name, { all: true }, (error, found) => {
    if (round !== server[ROUND]) return;
    if (error) return void server.emit("error", error);
    const addresses = (found as FoundAddress[]).map(({ address }) => address);
    // A link-local address cannot be bound without its zone.
    bind(server, { ...place, host: addresses.find(address => !/^fe[89ab]/i.test(address)) ?? addresses[0] });
  });
}

function bindUnix(server: Server, path: string, options: ListenOptions, backlog: number | undefined): void {
  const opening = (options.readableAll === true ? 0o444 : 0) | (options.writableAll === true ? 0o222 : 0);
  if (opening && path.startsWith("\0"))
    throw invalidArgValue(
      "options",
      options,
      "can not set readableAll or writableAll to true when path is abstract unix socket",
    );
  bind(server, { unix: path, backlog, exclusive: options.exclusive }, () => opening && widenMode(path, opening));
}

function widenMode(path: string, opening: number): void {
  const fs = import.meta.load<typeof import("#node/fs/index")>("#node/fs/index").default as unknown as {
    statSync(path: string): { mode: number };
    chmodSync(path: string, mode: number): void;
  };
  fs.chmodSync(path, (fs.statSync(path).mode & 0o777) | opening);
}

/** In a cluster's worker, the primary listens and hands over the connections. */
function bind(server: Server, place: Place, onBound?: () => void): void {
  if (!clusterRole.isWorker || place.exclusive || place.reusePort || place.descriptor !== undefined) {
    listenWith(server, place, () => new Listener(place), onBound);
    return;
  }
  const round = server[ROUND];
  const shared = import.meta.load<typeof import("#node/cluster/shared-listener")>("#node/cluster/shared-listener");
  shared.requestListener(server, place, outcome => {
    if (round !== server[ROUND]) return outcome instanceof Error || outcome.close();
    const take = () => {
      if (outcome instanceof Error) throw outcome;
      return outcome;
    };
    listenWith(server, place, take, onBound);
  });
}

function listenWith(server: Server, place: Place, open: () => Acceptor, onBound?: () => void): void {
  try {
    adopt(server, open());
    onBound?.();
    const address = server.address();
    server._connectionKey =
      address && typeof address === "object"
        ? `${address.family.at(-1)}:${address.address}:${place.port}`
        : `-1:${address}:-1`;
  } catch (error) {
    if (onListenError.hasSubscribers) onListenError.publish({ server, error });
    nextTick(() => server.emit("error", error));
  }
}

function adopt<Target extends Server>(server: Target, listener: Acceptor): Target {
  server._handle = listener;
  listener.onconnection = (_, connection) => accept(server, connection);
  if (server._unref) listener.unref();
  if (onListenEnd.hasSubscribers) onListenEnd.publish({ server });
  nextTick(() => server._handle === listener && server.emit("listening"));
  return server;
}

function accept(server: Server, handle: Connection): void {
  if (server.maxConnections != null && server._connections >= server.maxConnections) {
    const [local, peer] = [handle.address(false), handle.address(true)];
    const ends = local && {
      __proto__: null,
      ...{ localAddress: local.address, localPort: local.port, localFamily: local.family },
      ...{ remoteAddress: peer?.address, remotePort: peer?.port, remoteFamily: peer?.family },
    };
    server.emit("drop", ends);
    handle.close();
    return;
  }
  const peer = server.blockList && handle.address(true);
  if (peer && server.blockList?.check(peer.address, peer.family)) {
    handle.close();
    return;
  }
  const { allowHalfOpen, pauseOnConnect: pauseOnCreate, highWaterMark, noDelay, keepAlive } = server;
  const keepAliveInitialDelay = server.keepAliveInitialDelay * 1000;
  const socket = new Socket({
    handle,
    allowHalfOpen,
    pauseOnCreate,
    highWaterMark,
    noDelay,
    keepAlive,
    keepAliveInitialDelay,
  });
  server._connections++;
  socket.server = socket._server = server;
  server.emit("connection", socket);
  if (onServerSocket.hasSubscribers) onServerSocket.publish({ socket });
}

export type Server = ServerShape;
export const Server = streamClass("Server", ServerShape, function (given, givenListener) {
  if (given != null && typeof given !== "object" && typeof given !== "function")
    throw invalidArgType("options", "Object", given);
  const options = (typeof given === "object" && given) || {};
  const listener = typeof given === "function" ? given : givenListener;
  checkTuning(options);
  const { highWaterMark = -1 } = options;
  validateNumber(highWaterMark, "options.highWaterMark");
  initializeAs(EventEmitter, this);
  if (typeof listener === "function") this.on("connection", listener);
  this[ROUND] = this._connections = 0;
  this._handle = null;
  this._unref = false;
  this.allowHalfOpen = Boolean(options.allowHalfOpen);
  this.pauseOnConnect = Boolean(options.pauseOnConnect);
  this.noDelay = Boolean(options.noDelay);
  this.keepAlive = Boolean(options.keepAlive);
  this.keepAliveInitialDelay = Math.max(0, Math.trunc((options.keepAliveInitialDelay ?? 0) / 1000));
  this.highWaterMark = highWaterMark < 0 ? getDefaultHighWaterMark() : highWaterMark;
  if (options.blockList) this.blockList = options.blockList;
});
