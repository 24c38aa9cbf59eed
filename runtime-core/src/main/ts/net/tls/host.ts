import type { Opaque } from "#core/builtin/index";

export type TlsContext = Opaque<"TlsContext">;
export type TlsSession = Opaque<"TlsSession">;

/** Keys and certificates are PEM text. */
export interface ContextOptions {
  /** A server presents the one that matches the name asked for, or else the first. */
  identities: { key: string; cert: string; passphrase?: string; serverName?: string }[];
  /** In place of the default authorities. */
  ca?: string[];
}

export interface SessionOptions {
  isServer?: boolean;
  serverName?: string;
  requestCert?: boolean;
  alpn?: string[];
}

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
    alpn?: string;
    serverName?: string;
  };
  /** The chain, from its leaf. */
  certificates(session: TlsSession, ofPeer: boolean): Certificate[];
}

export const host = import.meta.host as TlsHost;
