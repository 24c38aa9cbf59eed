import { SideState } from "./side-state";
import type { Callback, DuplexOptions, Written } from "./types";
import type { Writable } from "./writable";
import { finishIfDone, flushQueue, onWritten } from "./writing";

export interface QueuedWrite extends Written {
  callback: Callback | undefined;
}

/** `_writableState`: the writes that wait their turn, and how far the writing has got. */
export class WritableState extends SideState {
  /** The writes from `bufferedIndex` on have not started. */
  buffered: QueuedWrite[] = [];
  bufferedIndex = 0;
  decodeStrings: boolean;
  corked = 0;
  writing = false;
  writelen = 0;
  writecb: Callback | undefined = undefined;
  /** The callback that every `_write` is given. */
  onwrite: Callback;
  /** Writes that finished at once and share a callback, and so share one tick too. */
  completedBatch: { count: number; callback: Callback | undefined } | null = null;
  bufferProcessing = false;
  pendingcb = 0;
  needDrain = false;
  ending = false;
  ended = false;
  finalCalled = false;
  prefinished = false;
  finished = false;
  endCallbacks: Callback[] = [];
  /** False for a side that is switched off. */
  declare writable: boolean | undefined;

  constructor(options: DuplexOptions | undefined, stream: Writable, isDuplex = false) {
    super("writable", options, isDuplex);
    this.decodeStrings = options?.decodeStrings !== false;
    this.onwrite = error => onWritten(stream, error);
  }

  getBuffer(): QueuedWrite[] {
    return this.buffered.slice(this.bufferedIndex);
  }

  get bufferedRequestCount(): number {
    return this.buffered.length - this.bufferedIndex;
  }

  takeQueue(): QueuedWrite[] {
    const queue = this.getBuffer();
    this.buffered = [];
    this.bufferedIndex = 0;
    return queue;
  }

  sizeOf(chunk: unknown): number {
    return this.objectMode ? 1 : (chunk as string).length;
  }

  override afterConstruct(stream: object): void {
    if (!this.writing) flushQueue(stream as Writable, this);
    finishIfDone(stream as Writable, this, false);
  }

  override revive(): void {
    super.revive();
    this.finalCalled = this.prefinished = false;
    this.ending = this.ended = this.finished = this.writable === false;
  }
}
