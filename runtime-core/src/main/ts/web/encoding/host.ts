import type { Opaque } from "#core/builtin/index";

export type Bytes = ArrayBufferView | ArrayBufferLike;
export type Decoder = Opaque<"IncrementalDecoder">;

/** Undefined stands for input that is refused. */
interface EncodingHost {
  encodeUtf8(text: string): Uint8Array<ArrayBuffer>;
  decodeUtf8(bytes: Bytes): string;
  encodeInto(text: string, into: Uint8Array): [read: number, written: number];
  encodingName(label: string): string | undefined;
  createDecoder(name: string, fatal: boolean): Decoder;
  decode(decoder: Decoder, chunk: Bytes, last: boolean): string | undefined;
  btoa(text: string): string | undefined;
  atob(text: string): string | undefined;
}

export const host = import.meta.host as EncodingHost;
