import type { Opaque } from "#core/builtin/index";

export type ParserHandle = Opaque<"MessageParser">;

export type ParserEvent =
  /** `code` is a status or else an index in `methods`, and `text` a reason or a URL. */
  | [
      kind: "head",
      major: number,
      minor: number,
      headers: string[],
      code: number,
      text: string,
      upgrade: boolean,
      keepAlive: boolean,
    ]
  | [kind: "end", trailers: string[]]
  /** It is repeated for ever. */
  | [kind: "error", code: string, reason: string, bytesParsed: number];

interface HttpHost {
  methods(): string[];
  open(parsesRequests: boolean, maxHeadBytes: number, lenient: boolean): ParserHandle;
  /** An event or a piece of a body. A boolean means that it needs more bytes, and says whether it is inside a message. */
  next(parser: ParserHandle, moreBytes?: Uint8Array): ParserEvent | Uint8Array | boolean;
  /** Ends the message whose head was the last event. */
  skipBody(parser: ParserHandle): void;
  /** Removes what has not been parsed, and returns its length. */
  takeUnread(parser: ParserHandle): number;
  /** No more bytes will come. */
  finish(parser: ParserHandle): void;
}

export const host = import.meta.host as HttpHost;
