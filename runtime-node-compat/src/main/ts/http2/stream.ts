import { validateFunction, validateInteger } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import type { Timeout } from "#core/loop/timers";
import { Buffer } from "#node/buffer/buffer";
import { Duplex } from "#node/stream/duplex";
import type { Callback, Written } from "#node/stream/types";
import { http2Error, streamError } from "./errors";
import { copyHeaders, type Headers, toBlock } from "./headers";
import { resetIdleTimer } from "./idle-timer";
import { Lane } from "./lane";
import type { Link } from "./link";
import { CANCEL, INTERNAL_ERROR, NO_ERROR } from "./protocol";
import type { Http2Session } from "./session";

export const LANE = Symbol("lane");

export class Http2Stream extends Duplex {
  readonly [LANE]: Lane;
  sentHeaders: Headers | undefined;
  sentInfoHeaders: Headers[] | undefined;
  sentTrailers: Headers | undefined;
  endAfterHeaders = false;
  #timer: Timeout | undefined;

  constructor(link: Link) {
    super({ allowHalfOpen: true, autoDestroy: false });
    this[LANE] = new Lane(link, this);
    // Reading ahead would count as the program's reading.
    this._readableState.readingMore = true;
  }

  get id(): number | undefined {
    return this[LANE].id;
  }
  get pending(): boolean {
    return this.id === undefined;
  }
  get session(): Http2Session | undefined {
    return this.destroyed ? undefined : this[LANE].link.session;
  }
  get aborted(): boolean {
    return this[LANE].isAborted;
  }
  override get closed(): boolean {
    return this[LANE].isClosed;
  }
  get rstCode(): number {
    return this[LANE].code;
  }
  get headersSent(): boolean {
    return this.sentHeaders !== undefined;
  }
  get headRequest(): boolean {
    return this[LANE].isHead;
  }
  get bufferSize(): number {
    return this.writableLength;
  }
  get state(): object {
    const { localEnded, remoteEnded, isClosed, owed, link } = this[LANE];
    if (this.pending || this.destroyed) return {};
    return {
      state: isClosed ? 7 : localEnded ? 5 : remoteEnded ? 6 : 2,
      weight: 16,
      sumDependencyWeight: 0,
      localClose: Number(localEnded),
      remoteClose: Number(remoteEnded),
      localWindowSize: link.local.initialWindowSize - owed,
    };
  }

  setTimeout(millis: number, callback?: () => void): this {
    if (!this.destroyed) this.#timer = resetIdleTimer(this, this.#timer, millis, callback);
    return this;
  }

  _unrefTimer(): void {
    this.#timer?.refresh();
    this[LANE].link.session._unrefTimer();
  }

  /** RFC 9113 gave up priorities, and so has Node. */
  priority(): void {
    if (this.destroyed) throw http2Error("INVALID_STREAM");
  }

  sendTrailers(given: Headers): void {
    const lane = this[LANE];
    if (this.destroyed || this.closed) throw http2Error("INVALID_STREAM");
    if (this.sentTrailers) throw http2Error("TRAILERS_ALREADY_SENT");
    if (!lane.awaitsTrailers) throw http2Error("TRAILERS_NOT_READY");
    const trailers = copyHeaders(given);
    const block = toBlock(trailers, []);
    this.sentTrailers = trailers;
    if (block.list.length > 0) lane.sendHeaders(block, true);
    else lane.sendEnd();
  }

  close(code = NO_ERROR, callback?: () => void): void {
    validateInteger(code, "code", 0, 2 ** 32 - 1);
    if (callback !== undefined) validateFunction(callback, "callback");
    if (this.closed) return;
    if (callback) this.once("close", callback);
    const lane = this[LANE];
    const isSending = code === NO_ERROR && this.headersSent && !this.writableFinished;
    if (isSending) this.once("finish", () => lane.close(code, !lane.remoteEnded || !lane.localEnded)).end();
    else lane.close(code, true);
  }

  /** A server's stream responds by itself when a body comes first. */
  protected ensureHeaders(): void {}

  override _read(): void {
    this._readableState.readingMore = false;
    this[LANE].wantMore();
  }

  override _write(chunk: unknown, _encoding: string, done: Callback): void {
    if (!this.closed) this.ensureHeaders();
    if (this.closed || this[LANE].localEnded) done();
    else this[LANE].send(chunk as Buffer, done);
  }

  override _writev(chunks: Written[], done: Callback): void {
    this._write(Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer)), "buffer", done);
  }

  override _final(done: Callback): void {
    const lane = this[LANE];
    if (this.pending && !this.closed) {
      this.once("ready", () => this._final(done));
      return;
    }
    if (!this.closed) this.ensureHeaders();
    if (!lane.wantsTrailers) lane.sendEnd();
    else
      nextTick(() => {
        lane.awaitsTrailers = !this.closed && !lane.localEnded;
        if (lane.awaitsTrailers && !this.emit("wantTrailers")) this.sendTrailers({});
      });
    done();
  }

  override _destroy(error: Error | null, done: Callback): void {
    const lane = this[LANE];
    this.#timer?.close();
    lane.close(!error ? NO_ERROR : error.name === "AbortError" ? CANCEL : INTERNAL_ERROR, true);
    done(error ?? (lane.code === NO_ERROR || lane.code === CANCEL ? null : streamError(lane.code)));
  }
}
