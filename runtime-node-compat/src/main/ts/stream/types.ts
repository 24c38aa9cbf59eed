import type { AbortSignal } from "#core/web/events/abort";
import type { EventEmitter } from "#node/events/emitter";
import type { ReadableState } from "./readable-state";
import type { WritableState } from "./writable-state";

export type Callback = (error?: Error | null) => void;
export type Failure = Error | null | undefined;

export interface StreamOptions {
  highWaterMark?: number;
  objectMode?: boolean;
  defaultEncoding?: string;
  emitClose?: boolean;
  autoDestroy?: boolean;
  captureRejections?: boolean;
  signal?: AbortSignal;
  construct?(callback: Callback): void;
  destroy?(error: Error | null, callback: Callback): void;
}

export interface ReadableOptions extends StreamOptions {
  encoding?: string | null;
  read?(size: number): void;
}

export interface Written {
  chunk: unknown;
  encoding: string;
}

export interface WritableOptions extends StreamOptions {
  decodeStrings?: boolean;
  write?(chunk: unknown, encoding: string, callback: Callback): void;
  writev?(chunks: Written[], callback: Callback): void;
  final?(callback: Callback): void;
}

export interface DuplexOptions extends ReadableOptions, WritableOptions {
  allowHalfOpen?: boolean;
  readable?: boolean;
  writable?: boolean;
  readableObjectMode?: boolean;
  writableObjectMode?: boolean;
  readableHighWaterMark?: number;
  writableHighWaterMark?: number;
}

/** A stream of any make: ours, an HTTP message, a package's copy of an older Node's, or a bare emitter. */
export interface AnyStream extends EventEmitter {
  _readableState?: ReadableState;
  _writableState?: WritableState;
  readable?: boolean;
  writable?: boolean;
  destroyed?: boolean;
  closed?: boolean;
  readableEnded?: boolean;
  readableAborted?: boolean;
  readableDidRead?: boolean;
  readableObjectMode?: boolean;
  writableEnded?: boolean;
  writableFinished?: boolean;
  writableNeedDrain?: boolean;
  writableObjectMode?: boolean;
  errored?: Error | null;
  destroy?(error?: Failure): unknown;
}

export interface Sink extends AnyStream {
  write(chunk: unknown): unknown;
  end(): unknown;
}

export interface Source extends AnyStream {
  pipe(destination: Sink, options?: { end?: boolean }): unknown;
}
