import { setting } from "#core/builtin/index";
import { validateNumber, validateOneOf } from "#core/errors/validate";
import { env } from "#core/io/env";
import { initializeAs } from "#node/events/callable";
import { EventEmitter } from "#node/events/emitter";
import net from "#node/net/index";
import { streamClass } from "#node/stream/base";
import { discardOnError, forget, offerFreeSocket, openFor, takeFreeSocket, track } from "./agent-pool";
import type { OnSocket, RequestOptions } from "./client-options";
import type { ClientRequest } from "./client-request";
import type { HttpSocket } from "./http-socket";
import type { ProxyServer, Variables } from "./proxy";

export interface AgentOptions extends RequestOptions {
  keepAliveMsecs?: number;
  maxSockets?: number;
  maxFreeSockets?: number;
  maxTotalSockets?: number;
  scheduling?: string;
  agentKeepAliveTimeoutBuffer?: number;
  proxyEnv?: Variables;
}

/** Lists by the name that `getName` gives. An empty list is removed. */
export type Lists<Item> = Record<string, Item[] | undefined>;

const PROXY = Symbol("proxy");

/** Packages subclass it and replace its methods, so their names and the calls between them are fixed. */
class AgentShape extends EventEmitter {
  declare [PROXY]: ProxyServer | undefined;
  declare options: AgentOptions;
  declare defaultPort: number;
  declare protocol: string;
  declare requests: Lists<ClientRequest>;
  declare sockets: Lists<HttpSocket>;
  declare freeSockets: Lists<HttpSocket>;
  declare keepAlive: boolean;
  declare keepAliveMsecs: number;
  declare maxSockets: number;
  declare maxFreeSockets: number;
  declare maxTotalSockets: number;
  declare totalSocketCount: number;
  declare scheduling: string;
  declare agentKeepAliveTimeoutBuffer: number;
  static defaultMaxSockets = Number.POSITIVE_INFINITY;

  constructor(_options?: AgentOptions) {
    super();
  }

  /** The proxy that `proxyEnv` gives for a target, if any. */
  proxyFor(options: RequestOptions): ProxyServer | undefined {
    return this[PROXY]?.serves(options) ? this[PROXY] : undefined;
  }

  createConnection(...args: unknown[]): HttpSocket | undefined {
    const proxy = this[PROXY] && typeof args[0] === "object" && this.proxyFor(args[0] as RequestOptions);
    return proxy ? proxy.connect(args[1] as OnSocket) : net.createConnection(...args);
  }

  getName(options: RequestOptions = {}): string {
    const family = options.family === 4 || options.family === 6 ? `:${options.family}` : "";
    const path = options.socketPath ? `:${options.socketPath}` : "";
    return `${options.host || "localhost"}:${options.port || ""}:${options.localAddress || ""}${family}${path}`;
  }

  addRequest(request: ClientRequest, given: RequestOptions | string, port?: number, localAddress?: string): void {
    const options = socketOptions(
      this,
      request,
      typeof given === "string" ? { host: given, port, localAddress } : given,
    );
    const name = this.getName(options);
    if (takeFreeSocket(this, name, request)) return;
    openFor(this, name, request, options);
  }

  createSocket(request: ClientRequest, given: RequestOptions, done: OnSocket): void {
    const options = socketOptions(this, request, given);
    const timeout = request.timeout || this.options.timeout;
    if (timeout) options.timeout = timeout;
    const name = this.getName(options);
    Object.assign(options, { _agentKey: name, encoding: null });
    if (this.keepAlive) Object.assign(options, { keepAlive: true, keepAliveInitialDelay: this.keepAliveMsecs });
    let isSettled = false;
    const settle: OnSocket = (error, socket) => {
      if (isSettled) return;
      isSettled = true;
      if (socket && !error) track(this, name, socket, options);
      done(error, socket);
    };
    const socket = this.createConnection(options, settle);
    if (socket) settle(null, socket);
  }

  removeSocket(socket: HttpSocket, options: RequestOptions): void {
    forget(this, this.getName(options), socket);
  }

  keepSocketAlive(socket: HttpSocket): boolean {
    socket.setKeepAlive?.(true, this.keepAliveMsecs);
    socket.unref?.();
    let timeout = this.options.timeout || 0;
    const hint = /^timeout=(\d+)/.exec((socket._httpMessage as ClientRequest | null)?.res?.headers["keep-alive"] ?? "");
    if (hint) {
      // The socket must be dropped before the server drops it.
      const allowed = Number(hint[1]) * 1000 - this.agentKeepAliveTimeoutBuffer;
      if (allowed <= 0) return false;
      timeout = Math.min(timeout, allowed);
    }
    if (socket.timeout !== timeout) socket.setTimeout?.(timeout);
    return true;
  }

  reuseSocket(socket: HttpSocket, request: ClientRequest): void {
    socket.removeListener("error", discardOnError);
    request.reusedSocket = true;
    socket.ref?.();
  }

  destroy(): void {
    for (const socket of [...Object.values(this.freeSockets), ...Object.values(this.sockets)].flat()) socket?.destroy();
  }
}

function socketOptions(agent: Agent, request: ClientRequest, given: RequestOptions): RequestOptions {
  const options = { ...given, ...agent.options };
  if (options.socketPath) options.path = options.socketPath;
  if (!options.servername && options.servername !== "") {
    const authority = request.getHeader?.("host");
    const name =
      typeof authority === "string" && authority ? authority.replace(/^\[(.*?)\].*|:.*/, "$1") : options.host;
    options.servername = net.isIP(name) ? "" : name;
  }
  return options;
}

function passOnKeyLogs(this: Agent, event: string): void {
  if (event !== "keylog" || this.listenerCount("keylog") > 0) return;
  for (const socket of Object.values(this.sockets).flat())
    socket?.on("keylog", (line: unknown) => this.emit("keylog", line, socket));
}

export type Agent = AgentShape;
export const Agent = streamClass("Agent", AgentShape, function (given) {
  initializeAs(EventEmitter, this);
  const options: AgentOptions = Object.assign(Object.create(null), given);
  options.noDelay ??= true;
  // To a socket, `path` names a Unix socket.
  options.path = null;
  this.options = options;
  this.defaultPort = options.defaultPort || 80;
  this.protocol = options.protocol || "http:";
  this.requests = Object.create(null);
  this.sockets = Object.create(null);
  this.freeSockets = Object.create(null);
  this.keepAlive = options.keepAlive || false;
  this.keepAliveMsecs = options.keepAliveMsecs || 1000;
  this.maxSockets = options.maxSockets || Agent.defaultMaxSockets;
  this.maxFreeSockets = options.maxFreeSockets || 256;
  this.scheduling = options.scheduling || "lifo";
  validateOneOf(this.scheduling, "scheduling", ["fifo", "lifo"]);
  const { maxTotalSockets = Number.POSITIVE_INFINITY, agentKeepAliveTimeoutBuffer: buffer = -1 } = options;
  validateNumber(maxTotalSockets, "maxTotalSockets", 1);
  this.maxTotalSockets = maxTotalSockets;
  this.totalSocketCount = 0;
  this.agentKeepAliveTimeoutBuffer = Number.isFinite(buffer) && buffer >= 0 ? buffer : 1000;
  if (options.proxyEnv)
    this[PROXY] = import.meta
      .load<typeof import("./proxy")>("./proxy")
      .proxyFrom(options.proxyEnv, options.protocol ?? "http:");
  this.on("free", (socket: HttpSocket, target: RequestOptions) => offerFreeSocket(this, this.getName(target), socket));
  this.on("newListener", passOnKeyLogs);
});

export function globalAgentOptions(proxyEnv?: Variables): AgentOptions {
  const usesVariables = setting("use-env-proxy") === true || env.NODE_USE_ENV_PROXY === "1";
  return {
    keepAlive: true,
    scheduling: "lifo",
    timeout: 5000,
    proxyEnv: proxyEnv ?? (usesVariables ? env : undefined),
  };
}

/** Programs replace these. `node:https` fills in its own. */
export const globalAgents: { http: Agent; https?: Agent } = { http: new Agent(globalAgentOptions()) };
