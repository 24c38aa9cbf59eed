// Bun's `tls` option, as servers, sockets, fetch and WebSocket all take it.
import { invalidArgType } from "#core/errors/index";
import { env } from "#core/io/env";
import { blobBytesNow, isBlob } from "#core/web/blob/blob";
import { decodeText, viewOf } from "#core/web/bytes";
import { type ContextOptions, host, type TlsContext } from "./host";
import { checkedVersion, excludedVersions, VERSIONS } from "./versions";

export interface TlsOptions {
  key?: unknown;
  cert?: unknown;
  ca?: unknown;
  keyFile?: string;
  certFile?: string;
  caFile?: string;
  passphrase?: string;
  serverName?: string;
  servername?: string;
  ciphers?: string;
  /** A name such as "TLSv1.2", or its number in the protocol. */
  minVersion?: string | number;
  maxVersion?: string | number;
  secureOptions?: number;
  requestCert?: boolean;
  rejectUnauthorized?: boolean;
  ALPNProtocols?: unknown;
  checkServerIdentity?: (hostname: string, certificate: object) => unknown;
}

const MOST_CONTEXTS = 32;
const FIRST_VERSION_NUMBER = 0x301;

/** Equal options share a context, and so can share pooled connections. */
const contexts = new Map<string, TlsContext>();

function texts(value: unknown, file: string | undefined, name: string): string[] {
  if (file !== undefined) return [host.readText(file)];
  return [value ?? []].flat().map(item => {
    if (typeof item === "string") return item;
    const bytes = isBlob(item) ? blobBytesNow(item) : viewOf(item);
    if (bytes === undefined) throw invalidArgType(`tls.${name}`, ["string", "Buffer", "BunFile", "Array"], item);
    return decodeText(bytes);
  });
}

function identitiesOf(options: TlsOptions): ContextOptions["identities"] {
  const keys = texts(options.key, options.keyFile, "key");
  const certificates = texts(options.cert, options.certFile, "cert");
  // With one key, several certificates are the parts of its chain.
  const chains = keys.length === 1 ? [certificates.join("\n")] : certificates;
  if (keys.length === 0) return [];
  const { passphrase } = options;
  return [{ keys: keys.map(pem => ({ pem, passphrase })), certs: chains, pfx: [], serverName: serverNameOf(options) }];
}

export function serverNameOf(options: TlsOptions): string | undefined {
  return options.serverName ?? options.servername;
}

export function hasIdentity(options: TlsOptions): boolean {
  return [options.key, options.cert, options.keyFile, options.certFile].some(
    part => part !== undefined && part !== null,
  );
}

function versionOf(given: string | number | undefined, bound: string): string | undefined {
  if (!given) return undefined;
  return checkedVersion(typeof given === "number" ? (VERSIONS[given - FIRST_VERSION_NUMBER] ?? given) : given, bound);
}

export function contextFor(...all: TlsOptions[]): TlsContext {
  const ca = all.flatMap(options => texts(options.ca, options.caFile, "ca"));
  const { ciphers, minVersion, maxVersion, secureOptions } = all[0] ?? {};
  const described = {
    identities: all.flatMap(identitiesOf),
    ca: ca.length > 0 ? ca : undefined,
    ciphers,
    minVersion: versionOf(minVersion, "minimum"),
    maxVersion: versionOf(maxVersion, "maximum"),
    excludedVersions: excludedVersions(secureOptions),
  };
  const key = JSON.stringify(described);
  let context = contexts.get(key);
  if (context === undefined) {
    context = host.createContext(described);
    if (contexts.size === MOST_CONTEXTS) contexts.delete(contexts.keys().next().value as string);
    contexts.set(key, context);
  }
  return context;
}

export function rejectsUnauthorized(options: TlsOptions): boolean {
  return options.rejectUnauthorized ?? env.NODE_TLS_REJECT_UNAUTHORIZED !== "0";
}

/** Takes an array of names, or the wire form in which each follows its length. */
export function protocolsOf({ ALPNProtocols: given }: TlsOptions): string[] {
  if (given === undefined || given === null || Array.isArray(given)) return given?.map(String) ?? [];
  const wire = typeof given === "string" ? given : decodeText(viewOf(given) ?? new Uint8Array());
  if (wire.charCodeAt(0) >= wire.length) return [wire];
  const names: string[] = [];
  for (let at = 0; at < wire.length; at += 1 + wire.charCodeAt(at))
    names.push(wire.slice(at + 1, at + 1 + wire.charCodeAt(at)));
  return names;
}
