import { nextTick } from "#core/loop/microtasks";
import { asBuffer } from "#node/buffer/buffer";
import type { Callback } from "#node/stream/types";
import { fromList, type HeaderBlock } from "./headers";
import { host } from "./host";
import type { Link } from "./link";
import * as h2 from "./protocol";
import type { Http2Stream } from "./stream";

/** The state of the protocol on one stream. An Http2Stream is its public face. */
export class Lane {
  readonly link: Link;
  readonly stream: Http2Stream;
  id: number | undefined;
  /** A request's headers, until it has an identifier. */
  request: { block: HeaderBlock; ends: boolean } | undefined;
  sendWindow = 0;
  /** Bytes received and not yet given back to the peer's window. */
  owed = 0;
  /** How much of the body that the peer announced has not come. */
  missing = Number.NaN;
  hasPeerHead = false;
  isHead = false;
  wantsTrailers = false;
  awaitsTrailers = false;
  localEnded = false;
  remoteEnded = false;
  isClosed = false;
  isAborted = false;
  code = h2.NO_ERROR;
  #sending: { bytes: Uint8Array; done: Callback } | undefined;
  #isWanted = true;

  constructor(link: Link, stream: Http2Stream) {
    this.link = link;
    this.stream = stream;
  }

  open(id: number): void {
    this.id = id;
    this.sendWindow = this.link.remote.initialWindowSize;
    this.link.lanes.set(id, this);
  }

  openRequest(): void {
    try {
      this.open(this.link.takeId());
      if (this.request) this.sendHeaders(this.request.block, this.request.ends);
    } catch (error) {
      this.stream.destroy(error as Error);
      return;
    }
    this.pump();
    this.stream.emit("ready");
  }

  sendHeaders({ list, neverIndexed }: HeaderBlock, ends: boolean): void {
    host.headers(this.link.wire.out, this.id as number, list, neverIndexed, ends);
    this.stream._unrefTimer();
    if (ends) this.#endLocal();
  }

  send(bytes: Uint8Array, done: Callback): void {
    this.#sending = { bytes, done };
    this.pump();
  }

  /** Sends as much as the two windows allow. */
  pump(): void {
    const { link, id } = this;
    const sending = this.#sending;
    if (!sending || id === undefined) return;
    const size = Math.max(0, Math.min(sending.bytes.length, this.sendWindow, link.sendWindow));
    if (size > 0) {
      host.data(link.wire.out, id, sending.bytes.subarray(0, size), false);
      sending.bytes = sending.bytes.subarray(size);
      this.sendWindow -= size;
      link.sendWindow -= size;
      this.stream._unrefTimer();
    }
    if (sending.bytes.length > 0) return;
    this.#sending = undefined;
    if (size > 0) link.wire.afterWrite(sending.done);
    else sending.done();
  }

  sendEnd(): void {
    if (this.localEnded || this.isClosed) return;
    host.data(this.link.wire.out, this.id as number, h2.NO_BYTES, true);
    this.#endLocal();
  }

  #endLocal(): void {
    this.localEnded = true;
    nextTick(() => {
      if (this.remoteEnded) this.close(h2.NO_ERROR, false);
      // A server that has answered need not wait for a body that it will not read.
      else if (this.link.role.isServer && !this.stream.readableDidRead && this.stream.readableFlowing === null)
        this.close(h2.NO_ERROR, true);
    });
  }

  widen(increment: number): void {
    this.sendWindow += increment;
    if (this.sendWindow > h2.LARGEST_WINDOW) this.close(h2.FLOW_CONTROL_ERROR, true);
    else this.pump();
  }

  wantMore(): void {
    this.#isWanted = true;
    if (this.isClosed || this.remoteEnded || this.owed === 0 || this.owed < this.link.local.initialWindowSize / 2)
      return;
    host.windowUpdate(this.link.wire.out, this.id as number, this.owed);
    this.owed = 0;
  }

  onData(bytes: Uint8Array, padding: number, ends: boolean): void {
    this.owed += bytes.length + padding;
    this.missing -= bytes.length;
    if (this.remoteEnded) this.close(h2.STREAM_CLOSED, true);
    else if (!this.hasPeerHead || this.missing < 0) this.close(h2.PROTOCOL_ERROR, true);
    else if (this.owed > this.link.localLimit("initialWindowSize")) this.close(h2.FLOW_CONTROL_ERROR, true);
    else {
      this.stream._unrefTimer();
      if (bytes.length > 0) this.#isWanted = this.stream.push(asBuffer(bytes));
      if (ends) this.endRemote();
      else if (this.#isWanted) this.wantMore();
    }
  }

  /** A response, an interim one, or trailers. */
  onHeaders(list: string[], ends: boolean): void {
    const headers = fromList(list);
    const status = headers[":status"] as number | undefined;
    const flags = h2.END_HEADERS | (ends ? h2.END_STREAM : 0);
    if (this.remoteEnded || (this.hasPeerHead ? !ends || status !== undefined : !status)) {
      this.close(h2.PROTOCOL_ERROR, true);
      return;
    }
    let event = "trailers";
    if (status !== undefined && status < 200) event = "headers";
    else if (status !== undefined) {
      event = (this.id as number) % 2 === 0 ? "push" : "response";
      this.hasPeerHead = true;
      if (!this.isHead && status !== 204 && status !== 304) this.missing = Number(headers["content-length"]);
    }
    this.stream._unrefTimer();
    if (status === 100) this.stream.emit("continue");
    this.stream.emit(event, headers, flags, list);
    if (ends) this.endRemote();
  }

  endRemote(): void {
    if (this.isClosed) return;
    if (this.missing > 0) {
      this.close(h2.PROTOCOL_ERROR, true);
      return;
    }
    this.remoteEnded = true;
    this.stream.push(null);
    if (this.localEnded) this.close(h2.NO_ERROR, false);
  }

  /** Ends the stream for the protocol. The public stream lives on until what was received has been read. */
  close(code: number, tellsPeer: boolean): void {
    if (this.isClosed) return;
    const { stream, link } = this;
    this.isClosed = true;
    this.code = code;
    if (tellsPeer && this.id !== undefined && !link.session.destroyed) host.reset(link.wire.out, this.id, code);
    link.remove(this);
    if (this.#sending) nextTick(this.#sending.done);
    this.#sending = undefined;
    if (!stream.writableEnded) {
      this.isAborted = true;
      stream.emit("aborted");
      if (!stream.destroyed) stream.end();
    }
    if (stream.destroyed) return;
    if (!this.remoteEnded && (code === h2.NO_ERROR || code === h2.CANCEL)) stream.push(null);
    const destroy = () => stream.destroy();
    if (code !== h2.NO_ERROR) nextTick(destroy);
    else {
      const afterReading = () => (stream.writableFinished ? nextTick(destroy) : stream.once("finish", destroy));
      if (stream.readableEnded) afterReading();
      else stream.once("end", afterReading);
      if (link.role.isServer && stream.readableFlowing === null && !stream.readableDidRead) stream.resume();
      else stream.read(0);
    }
  }
}
