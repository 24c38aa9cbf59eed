import { initializeAs } from "#node/events/callable";
import { type AgentOptions, globalAgentOptions, globalAgents, Agent as PlainAgent } from "#node/http/agent";
import type { OnSocket, RequestOptions } from "#node/http/client-options";
import type { HttpSocket } from "#node/http/http-socket";
import { tls } from "#node/http/tls";
import { streamClass } from "#node/stream/base";

type SecureOptions = RequestOptions & Record<string, unknown>;

/** Connections that differ in one of these cannot stand in for each other. The order is that of Node's names. */
const IDENTIFYING = `ca cert clientCertEngine ciphers key pfx rejectUnauthorized servername minVersion maxVersion
  secureProtocol crl honorCipherOrder ecdhCurve dhparam secureOptions sessionIdContext sigalgs privateKeyIdentifier
  privateKeyEngine`.split(/\s+/);

/** Nor can those whose peers were checked by different code. */
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

function identityOf(value: unknown): string {
  if (Object(value) !== value) return "";
  if (!identities.has(value as object)) identities.set(value as object, ++lastIdentity);
  return `:${identities.get(value as object)}`;
}

function describe(options: SecureOptions, name: string): string {
  const value = options[name];
  if (value == null || (name === "servername" && value === options.host)) return "";
  if (name === "sigalgs") return JSON.stringify(value);
  // Keys may come as objects with a passphrase.
  return [value]
    .flat()
    .map(one => (Object.getPrototypeOf(one ?? "") === Object.prototype ? Object.values(one).join() : one))
    .join();
}

class SecureShape extends PlainAgent {
  declare maxCachedSessions: number;
  /** By the name of the connection. `list` has the oldest first. */
  declare _sessionCache: { map: Record<string, unknown>; list: string[] };

  override getName(given: RequestOptions = {}): string {
    const options = given as SecureOptions;
    const settings = IDENTIFYING.map(name => describe(options, name)).join(":");
    return `${super.getName(options)}:${settings}${identityOf(options.checkServerIdentity)}${identityOf(options.secureContext)}`;
  }

  /** Takes `([port][, host][, options][, callback])`. */
  override createConnection(...args: unknown[]): HttpSocket | undefined {
    const options: SecureOptions = { ...(args.find(value => typeof value === "object" && value !== null) as object) };
    if (typeof args[0] === "number") options.port = args[0];
    if (typeof args[1] === "string") options.host = args[1];
    const callback = args.find(value => typeof value === "function") as (OnSocket & (() => void)) | undefined;
    const proxy = this.proxyFor(options);
    if (!proxy) return connectSecurely(this, options, callback);
    proxy.tunnel(options, (error, socket) =>
      callback?.(error, error ? undefined : connectSecurely(this, { ...options, socket })),
    );
    return undefined;
  }

  _getSession(name: string): unknown {
    return this._sessionCache.map[name];
  }

  _cacheSession(name: string, session: unknown): void {
    const { map, list } = this._sessionCache;
    if (this.maxCachedSessions === 0) return;
    if (!map[name] && list.push(name) > this.maxCachedSessions) delete map[list.shift() as string];
    map[name] = session;
  }

  _evictSession(name: string): void {
    const cache = this._sessionCache;
    cache.list = cache.list.filter(other => other !== name);
    delete cache.map[name];
  }
}

function connectSecurely(agent: Agent, options: SecureOptions, onSecure?: () => void): HttpSocket {
  const name = options._agentKey;
  if (!name) return tls().connect(options, onSecure);
  return tls()
    .connect({ session: agent._getSession(name), ...options }, onSecure)
    .on("session", (session: unknown) => agent._cacheSession(name, session))
    .once("close", (hadError: boolean) => hadError && agent._evictSession(name));
}

export type Agent = SecureShape;
export const Agent = streamClass(
  "Agent",
  SecureShape,
  function (given?: AgentOptions & { maxCachedSessions?: number }) {
    initializeAs(PlainAgent, this, {
      ...given,
      defaultPort: given?.defaultPort ?? 443,
      protocol: given?.protocol ?? "https:",
    });
    this.maxCachedSessions = given?.maxCachedSessions ?? 100;
    this._sessionCache = { map: {}, list: [] };
  },
);

globalAgents.https = new Agent(globalAgentOptions());

export { globalAgents };
