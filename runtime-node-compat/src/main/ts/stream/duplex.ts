import { initializeAs } from "#node/events/callable";
import { Stream, streamClass } from "./base";
import { begin } from "./destroy";
import { Readable } from "./readable";
import { ReadableState } from "./readable-state";
import type { Callback, DuplexOptions, Failure, Written } from "./types";
import { addWritableSide, Writable } from "./writable";
import type { WritableState } from "./writable-state";

const webAdapters = () => import.meta.load<typeof import("./web-adapters")>("./web-adapters");

/** What a Duplex borrows from Writable. */
interface WritableSide {
  _writableState: WritableState;
  _write(chunk: unknown, encoding: string, callback: Callback): void;
  _writev?(chunks: Written[], callback: Callback): void;
  _final?(callback: Callback): void;
  write(chunk: unknown, encoding?: string | Callback, callback?: Callback): boolean;
  end(chunk?: unknown, encoding?: string | Callback, callback?: Callback): this;
  cork(): void;
  uncork(): void;
  setDefaultEncoding(encoding: string): this;
  get writable(): boolean;
  set writable(value: boolean);
  get writableAborted(): boolean;
  get writableNeedDrain(): boolean;
  get writableFinished(): boolean;
  get writableEnded(): boolean;
  get writableObjectMode(): boolean;
  get writableBuffer(): Written[];
  get writableHighWaterMark(): number;
  get writableCorked(): number;
  get writableLength(): number;
}

const ReadableWithWritableSide = Readable as unknown as new () => Readable & WritableSide;

class DuplexShape extends ReadableWithWritableSide {
  declare allowHalfOpen: boolean;

  constructor(_options?: DuplexOptions) {
    super();
  }

  static from(body: unknown): Duplex {
    return import.meta.load<typeof import("./duplex-from")>("./duplex-from").duplexFrom(body, "body");
  }

  static fromWeb(pair: object, options?: DuplexOptions): Duplex {
    return webAdapters().duplexFromWeb(pair, options);
  }

  static toWeb(duplex: Duplex, options?: object): object {
    return webAdapters().duplexToWeb(duplex, options);
  }

  override destroy(error?: Failure, callback?: Callback): this {
    Writable.prototype.destroy.call(this, error, callback);
    return this;
  }

  override get destroyed(): boolean {
    return Boolean(this._readableState?.destroyed && this._writableState?.destroyed);
  }
  override set destroyed(value: boolean) {
    if (this._readableState && this._writableState)
      this._readableState.destroyed = this._writableState.destroyed = value;
  }
}

for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(Writable.prototype))) {
  if (!(name in DuplexShape.prototype)) Object.defineProperty(DuplexShape.prototype, name, descriptor);
}

export type Duplex = DuplexShape;
export const Duplex = streamClass("Duplex", DuplexShape, function (options?: DuplexOptions) {
  this.allowHalfOpen = options?.allowHalfOpen !== false;
  this._readableState = new ReadableState(options, this, true);
  if (typeof options?.read === "function") this._read = options.read;
  addWritableSide(this, options);
  if (options?.readable === false)
    Object.assign(this._readableState, { readable: false, ended: true, endEmitted: true });
  if (options?.writable === false)
    Object.assign(this._writableState, { writable: false, ending: true, ended: true, finished: true });
  initializeAs(Stream, this, options);
  begin(this, options);
});

export default Duplex;
