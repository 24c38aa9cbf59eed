import type { AbortSignal } from "#core/web/events/abort";
import type { Readable } from "#node/stream/readable";
import type { Writable } from "#node/stream/writable";

export type Input = Readable & { isRaw?: boolean; setRawMode?(isRaw: boolean): unknown };
export type Output = Writable & { isTTY?: boolean; columns?: number };

export interface Key {
  sequence?: string;
  name?: string;
  ctrl?: boolean;
  meta?: boolean;
  shift?: boolean;
  code?: string;
}

export type Completion = [candidates: string[], completed: string];
export type Completer = (line: string, callback: (error: unknown, result?: Completion) => void) => unknown;

export interface Options {
  input: Input;
  output?: Output;
  completer?: Completer;
  terminal?: boolean;
  history?: string[];
  historySize?: number;
  removeHistoryDuplicates?: boolean;
  prompt?: string;
  crlfDelay?: number;
  escapeCodeTimeout?: number;
  tabSize?: number;
  signal?: AbortSignal;
}
