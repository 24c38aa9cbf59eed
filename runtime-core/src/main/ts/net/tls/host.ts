import type { Opaque } from "#core/builtin/index";

export type TlsContext = Opaque<"TlsContext">;
export type TlsSession = Opaque<"TlsSession">;

export type TlsStream = Opaque<"TlsStream">;
export type Resumption = Opaque<"Resumption">;

/** Each key is paired with the chain that certifies it. Keys and chains are PEM text. */
export interface Identity {
  keys: { pem: string; passphrase?: string }[];
  certs: string[];
  pfx: { bytes: Uint8Array; passphrase?: string }[];
  serverName?: string;
}

/** The lists are in OpenSSL's formats. */
export interface ContextOptions {
  /** A server presents the one that matches the name asked for, or else the first. */
  identities: Identity[];
  /** In place of the default authorities. */
  ca?: string[];
  addedCa?: string[];
  crl?: string[];
  allowPartialTrustChain?: boolean;
  minVersion?: string;
  maxVersion?: string;
  /** A bit for each version, from TLS 1.0 up. */
  excludedVersions?: number;
  ciphers?: string;
  honorCipherOrder?: boolean;
  ecdhCurve?: string;
  sigalgs?: string;
  sessionTimeout?: number;
}

export interface SessionOptions {
  isServer?: boolean;
  serverName?: string;
  requestCert?: boolean;
  /** The handshake fails if the client has none. */
  requireCert?: boolean;
  alpn?: string[];
  resumable?: boolean;
  resume?: Resumption;
}

export interface Hello {
  serverName?: string;
  protocols?: string[];
}

/**
 * Names, each followed by its value: `send` with bytes for the peer (always first), `data` with bytes from it, `secure`
 * after each handshake, `session` when a client has one to resume, `end` and `error`.
 */
export type StreamEvents = unknown[];

export type Certificate = Record<string, unknown> & { raw: Uint8Array<ArrayBuffer>; pubkey: Uint8Array<ArrayBuffer> };

interface TlsHost {
  /** Throws if a key or a certificate is unusable. */
  createContext(options: ContextOptions): TlsContext;
  readText(path: string): string;
  /** Why the peer is not to be trusted, or undefined. Without a host name, only the chain is checked. */
  verify(session: TlsSession, hostname: string | undefined): (Error & { code: string }) | undefined;
  /** `name` and `standardName` are those of the cipher. */
  describe(session: TlsSession): {
    version: string;
    name: string;
    standardName: string;
    reused: boolean;
    alpn?: string;
    serverName?: string;
  };
  /** The leaf, and with `whole` the signers above it. */
  certificates(session: TlsSession, ofPeer: boolean, whole?: boolean): Certificate[];
  resumption(session: TlsSession): Resumption | undefined;
  exportKeyingMaterial(session: TlsSession, length: number, label: string, context?: Uint8Array): Uint8Array;
  cipherNames(): string[];
  authorities(kind: string): string[];
  setDefaultAuthorities(texts: string[]): void;

  /** Undefined until all of a client's first message is there. */
  readHello(bytes: Uint8Array): Hello | undefined;
  openStream(context: TlsContext, options: SessionOptions): TlsStream;
  sessionOf(stream: TlsStream): TlsSession;
  handshake(stream: TlsStream, requestCert: boolean): StreamEvents;
  receive(stream: TlsStream, bytes: Uint8Array): StreamEvents;
  send(stream: TlsStream, bytes: Uint8Array): StreamEvents;
  shutDown(stream: TlsStream): StreamEvents;
  limitFragments(stream: TlsStream, bytes: number): void;
}

export const host = import.meta.host as TlsHost;
