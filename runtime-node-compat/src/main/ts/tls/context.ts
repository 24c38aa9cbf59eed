import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateInt32, validateString } from "#core/errors/validate";
import { type ContextOptions, host, type Identity, type TlsContext } from "#core/net/tls/host";
import { checkedVersion, excludedVersions } from "#core/net/tls/versions";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { streamClass } from "#node/stream/base";
import { defaults } from "./defaults";
import { invalidMethod, noEngines, versionConflict } from "./errors";

export type SecureOptions = Record<string, unknown>;

const BINARY = ["Buffer", "TypedArray", "DataView"];
export const TICKET_KEYS_BYTES = 48;

function toText(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  if (ArrayBuffer.isView(value)) return asBuffer(value).toString();
  throw invalidArgType(name, ["string", ...BINARY], value);
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value ? [value] : []);
const textsOf = (value: unknown, name: string) => listOf(value).map(item => toText(item, `options.${name}`));

function optionalText(value: unknown, name: string): string | undefined {
  if (value == null) return undefined;
  validateString(value, `options.${name}`);
  return value;
}

function identityOf(options: SecureOptions): Identity {
  const parts = (entry: unknown, field: string) => {
    const { [field]: content = entry, passphrase = options.passphrase } = Object(entry);
    return { content, passphrase: optionalText(passphrase, "passphrase") };
  };
  const certs = textsOf(options.cert, "cert");
  const keys = listOf(options.key).map(entry => {
    const { content, passphrase } = parts(entry, "pem");
    return { pem: toText(Array.isArray(options.key) ? content : entry, "options.key"), passphrase };
  });
  const pfx = listOf(options.pfx).map(entry => {
    const { content, passphrase } = parts(entry, "buf");
    const bytes = ArrayBuffer.isView(content) ? asBuffer(content) : Buffer.from(toText(content, "options.pfx"));
    return { bytes, passphrase };
  });
  return { keys, certs, pfx };
}

function versionsOf({ minVersion, maxVersion, secureProtocol: method }: SecureOptions): [string, string] {
  if (method && (minVersion ?? maxVersion) != null) throw versionConflict(minVersion ?? maxVersion, method);
  const lowest = checkedVersion(minVersion ?? defaults.DEFAULT_MIN_VERSION, "minimum");
  const highest = checkedVersion(maxVersion ?? defaults.DEFAULT_MAX_VERSION, "maximum");
  if (!method) return [lowest, highest];
  const family = /^(SSLv(?:2|3|23)|TLS|TLSv1(?:_[12])?)(?:_client|_server)?_method$/.exec(`${method}`)?.[1];
  if (family === undefined) throw invalidMethod(`Unknown method: ${method}`);
  if (family === "SSLv2" || family === "SSLv3") throw invalidMethod(`${family} methods disabled`);
  if (family === "SSLv23") return [lowest, "TLSv1.2"];
  return family === "TLS" ? ["TLSv1", "TLSv1.3"] : [family.replace("_", "."), family.replace("_", ".")];
}

function checkOthers(options: SecureOptions): void {
  const { clientCertEngine, privateKeyEngine, privateKeyIdentifier, sessionTimeout, ticketKeys, sigalgs } = options;
  if (sigalgs === "") throw invalidArgValue("options.sigalgs", sigalgs);
  if (privateKeyIdentifier != null && privateKeyEngine == null)
    throw invalidArgValue("options.privateKeyEngine", privateKeyEngine);
  const engines = Object.entries({ privateKeyIdentifier, privateKeyEngine, clientCertEngine });
  for (const [name, value] of engines)
    if (value != null && typeof value !== "string")
      throw invalidArgType(`options.${name}`, ["string", "null", "undefined"], value);
  if (privateKeyIdentifier != null || clientCertEngine != null) throw noEngines();
  if (sessionTimeout != null) validateInt32(sessionTimeout, "options.sessionTimeout", 0);
  if (ticketKeys == null) return;
  if (!ArrayBuffer.isView(ticketKeys)) throw invalidArgType("options.ticketKeys", BINARY, ticketKeys);
  if (ticketKeys.byteLength !== TICKET_KEYS_BYTES)
    throw invalidArgValue("options.ticketKeys", ticketKeys.byteLength, "must be exactly 48 bytes");
}

function describe(options: SecureOptions): ContextOptions {
  const [minVersion, maxVersion] = versionsOf(options);
  checkOthers(options);
  return {
    minVersion,
    maxVersion,
    excludedVersions: excludedVersions(options.secureOptions as number | undefined),
    ciphers: optionalText(options.ciphers, "ciphers") ?? defaults.DEFAULT_CIPHERS,
    honorCipherOrder: Boolean(options.honorCipherOrder),
    ca: options.ca ? textsOf(options.ca, "ca") : undefined,
    identities: [identityOf(options)],
    crl: textsOf(options.crl, "crl"),
    allowPartialTrustChain: Boolean(options.allowPartialTrustChain),
    ecdhCurve: optionalText(options.ecdhCurve, "ecdhCurve") ?? defaults.DEFAULT_ECDH_CURVE,
    sigalgs: optionalText(options.sigalgs, "sigalgs"),
    sessionTimeout: (options.sessionTimeout as number | null) ?? undefined,
  };
}

/** A SecureContext's `context`. The host's contexts never change, so a change here makes a new one. */
export class NativeContext {
  #options: ContextOptions;
  #built: TlsContext;

  constructor(options: ContextOptions) {
    this.#options = options;
    this.#built = host.createContext(options);
  }

  static hostContext(context: NativeContext): TlsContext {
    return context.#built;
  }

  /** For SNI: the keys and authorities of one context, with the versions and ciphers of another. */
  static combine(settings: NativeContext, keys: NativeContext): TlsContext {
    const { minVersion, maxVersion, excludedVersions, ciphers, honorCipherOrder, ca } = settings.#options;
    const inherited = { minVersion, maxVersion, excludedVersions, ciphers, honorCipherOrder };
    if (keys.#combined?.settings !== settings.#built)
      keys.#combined = {
        settings: settings.#built,
        built: host.createContext({ ...keys.#options, ...inherited, ca: keys.#options.ca ?? ca }),
      };
    return keys.#combined.built;
  }

  #combined: { settings: TlsContext; built: TlsContext } | undefined;

  #change(changes: Partial<ContextOptions>): void {
    const options = { ...this.#options, ...changes };
    this.#built = host.createContext(options);
    this.#options = options;
    this.#combined = undefined;
  }

  addCACert(certificate: unknown): void {
    this.#change({ addedCa: [...(this.#options.addedCa ?? []), toText(certificate, "cert")] });
  }

  addCRL(list: unknown): void {
    this.#change({ crl: [...(this.#options.crl ?? []), toText(list, "crl")] });
  }

  setCiphers(ciphers: string): void {
    this.#change({ ciphers });
  }
}

class SecureContextShape {
  declare context: NativeContext;
}

export type SecureContext = SecureContextShape;
export const SecureContext = streamClass(
  "SecureContext",
  SecureContextShape as new (
    options?: SecureOptions,
  ) => SecureContext,
  function (options) {
    this.context = new NativeContext(describe(typeof options === "object" && options !== null ? options : {}));
  },
);

export function createSecureContext(options?: SecureOptions): SecureContext {
  return new SecureContext(options);
}

/** Takes a SecureContext, or its `context`. */
export function nativeOf(value: unknown): NativeContext | undefined {
  const context = (value as SecureContext | undefined)?.context ?? value;
  return context instanceof NativeContext ? context : undefined;
}
