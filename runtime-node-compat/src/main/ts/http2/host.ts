import type { Opaque } from "#core/builtin/index";

export type FrameReader = Opaque<"FrameReader">;
export type FrameWriter = Opaque<"FrameWriter">;

/** Headers are flat lists of names and values. Stream 0 is the connection. */
export type Frame =
  | [type: "data", stream: number, bytes: Uint8Array, padding: number, ends: boolean]
  | [type: "headers", stream: number, headers: string[], ends: boolean]
  | [type: "pushPromise", stream: number, promised: number, headers: string[]]
  | [type: "reset", stream: number, code: number]
  | [type: "windowUpdate", stream: number, increment: number]
  | [type: "settings", stream: 0, pairs: [id: number, value: number][]]
  | [type: "settingsAck", stream: 0]
  | [type: "ping", stream: 0, payload: Uint8Array, isAnswer: boolean]
  | [type: "goaway", stream: 0, lastStream: number, code: number, data: Uint8Array]
  | [type: "extension", stream: number, frameType: number, payload: Uint8Array]
  /** What came was not a valid frame. Nothing follows an error of the connection. */
  | [type: "error", stream: number, code: number, reason: string];

interface Http2Host {
  openReader(isServer: boolean): FrameReader;
  read(reader: FrameReader, bytes: Uint8Array): Frame[];
  limitReader(reader: FrameReader, headerTableBytes: number, frameBytes: number, headerListBytes: number): void;

  /** A writer gathers frames until `takeOutput`. */
  openWriter(): FrameWriter;
  limitWriter(writer: FrameWriter, headerTableBytes: number, frameBytes: number): void;
  data(writer: FrameWriter, stream: number, bytes: Uint8Array, ends: boolean): void;
  headers(writer: FrameWriter, stream: number, headers: string[], neverIndexed: string[], ends: boolean): void;
  pushPromise(writer: FrameWriter, stream: number, promised: number, headers: string[]): void;
  reset(writer: FrameWriter, stream: number, code: number): void;
  ping(writer: FrameWriter, payload: ArrayBufferView, isAnswer: boolean): void;
  goaway(writer: FrameWriter, lastStream: number, code: number, data: ArrayBufferView): void;
  windowUpdate(writer: FrameWriter, stream: number, increment: number): void;
  frame(writer: FrameWriter, frameType: number, stream: number, flags: number, payload: Uint8Array): void;
  takeOutput(writer: FrameWriter): Uint8Array;
}

export const host = import.meta.host as Http2Host;
