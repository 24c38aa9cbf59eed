import { invalidArgValue, unknownEncoding } from "#core/errors/index";
import { validateInteger } from "#core/errors/validate";
import { findEncoding } from "#core/io/encodings";
import type { DuplexOptions } from "./types";

const defaultMarks = { bytes: 64 * 1024, objects: 16 };

export function getDefaultHighWaterMark(objectMode?: boolean): number {
  return objectMode ? defaultMarks.objects : defaultMarks.bytes;
}

export function setDefaultHighWaterMark(objectMode: boolean, value: number): void {
  validateInteger(value, "value", 0);
  defaultMarks[objectMode ? "objects" : "bytes"] = value;
}

export function checkEncoding(encoding: unknown): string {
  if (typeof encoding !== "string" || findEncoding(encoding) === undefined) throw unknownEncoding(encoding);
  return encoding;
}

/** What the readable and the writable side both track. Packages read these fields, so their names are fixed. */
export class SideState {
  objectMode: boolean;
  highWaterMark: number;
  defaultEncoding: string;
  emitClose: boolean;
  autoDestroy: boolean;
  length = 0;
  /** Whether the implementation's method is still on the stack, so that events must wait for a tick. */
  sync = true;
  constructed = true;
  destroyed = false;
  closed = false;
  closeEmitted = false;
  errored: Error | null = null;
  errorEmitted = false;

  constructor(side: "readable" | "writable", options: DuplexOptions | undefined, isDuplex: boolean) {
    this.objectMode = Boolean(options?.objectMode || (isDuplex && options?.[`${side}ObjectMode`]));
    const markName = isDuplex && options?.highWaterMark == null ? (`${side}HighWaterMark` as const) : "highWaterMark";
    const mark = options?.[markName] ?? getDefaultHighWaterMark(this.objectMode);
    if (!Number.isInteger(mark) || mark < 0) throw invalidArgValue(`options.${markName}`, mark);
    this.highWaterMark = mark;
    this.defaultEncoding = options?.defaultEncoding == null ? "utf8" : checkEncoding(options.defaultEncoding);
    this.emitClose = options?.emitClose !== false;
    this.autoDestroy = options?.autoDestroy !== false;
  }

  /** Picks up what had to wait for `_construct`. */
  afterConstruct(_stream: object): void {}

  /** Lets a socket be used again. */
  revive(): void {
    this.constructed = true;
    this.destroyed = this.closed = this.closeEmitted = this.errorEmitted = false;
    this.errored = null;
  }
}
