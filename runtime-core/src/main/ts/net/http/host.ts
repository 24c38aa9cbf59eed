import type { Opaque } from "#core/builtin/index";

export type ReceivedHeaders = Opaque<"ReceivedHeaders">;
export type IncomingBody = Opaque<"IncomingBody">;
export type OutgoingBody = Opaque<"OutgoingBody">;

type Bytes = Uint8Array<ArrayBuffer>;

interface MessagesHost {
  /** The name in lower case. Throws if it is no header name. */
  headerName(name: string): string;
  /** The value without the space round it. Throws if it holds CR, LF, NUL or a character beyond Latin-1. */
  headerValue(name: string, value: string): string;
  isToken(text: string): boolean;
  receivedValue(headers: ReceivedHeaders, name: string): string | undefined;
  /** For each header: its name in lower case, its name as it was sent, and its value. */
  receivedList(headers: ReceivedHeaders): string[];
  /** Null at the end. These give a promise only if they have to wait. */
  readChunk(body: IncomingBody): Bytes | null | Promise<Bytes | null>;
  readAll(body: IncomingBody, asText: true): string | Promise<string>;
  readAll(body: IncomingBody, asText: false): Bytes | Promise<Bytes>;
  cancel(body: IncomingBody): void;
  /** Gives a promise when the writer must wait. */
  write(body: OutgoingBody, piece: string | ArrayBufferView | ArrayBufferLike): Promise<void> | undefined;
  end(body: OutgoingBody): void;
  abort(body: OutgoingBody): void;
  whenClosed(body: OutgoingBody, listener: () => void): void;
}

export const host = import.meta.host as MessagesHost;
