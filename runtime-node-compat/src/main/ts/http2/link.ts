import { host as loop } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import type { Socket } from "#node/net/socket";
import type { Failure } from "#node/stream/types";
import { http2Error, protocolError, sessionError, streamCancelled } from "./errors";
import { type Frame, host } from "./host";
import type { Lane } from "./lane";
import * as h2 from "./protocol";
import type { Http2Session, SessionOptions } from "./session";
import { fromPairs, getDefaultSettings, getPackedSettings, type Settings, toPairs } from "./settings";
import { Wire } from "./wire";

export type Answered<Value> = (error: Error | null, millis?: number, value?: Value) => void;

/** What a client and a server do differently. */
export interface Role {
  isServer: boolean;
  /** Headers on a stream that is not open yet. */
  onNewStream(id: number, headers: string[], ends: boolean, parent?: Lane): void;
  onExtension?(id: number, frameType: number, payload: Buffer): void;
}

/** How many streams a peer may reset beyond those that it lets finish, and how fast that allowance returns. */
const RESET_BURST = 1000;
const RESETS_PER_MILLI = 0.033;

/** The state of the protocol on one connection. An Http2Session is its public face. */
export class Link {
  readonly session: Http2Session;
  readonly socket: Socket;
  readonly wire: Wire;
  readonly role: Role;
  readonly lanes = new Map<number, Lane>();
  /** Requests that wait for the connection, or for the peer's limit on streams. */
  readonly queued: Lane[] = [];
  readonly pings: { start: number; done: Answered<Buffer> }[] = [];
  readonly unconfirmed: { start: number; settings: Partial<Settings>; done?: Answered<Settings> }[] = [];
  local = getDefaultSettings();
  remote = getDefaultSettings();
  nextId: number;
  lastPeerId = 0;
  sendWindow = h2.INITIAL_WINDOW;
  receiveWindow = h2.INITIAL_WINDOW;
  /** Bytes received and not yet given back to the peer's window. */
  owed = 0;
  isReady = false;
  readonly #reader;
  readonly #options: SessionOptions;
  #resets = { allowance: RESET_BURST, at: 0 };

  constructor(session: Http2Session, socket: Socket, role: Role, options: SessionOptions) {
    this.session = session;
    this.socket = socket;
    this.role = role;
    this.#options = options;
    this.wire = new Wire(socket);
    this.#reader = host.openReader(role.isServer);
    this.nextId = role.isServer ? 2 : 1;
    this.remote.maxConcurrentStreams = options.peerMaxConcurrentStreams ?? 100;
    this.sendSettings(options.settings ?? {});
  }

  start(): void {
    this.isReady = true;
    if (!this.role.isServer) this.socket.write(h2.CLIENT_PREFACE);
    this.openQueued();
    this.wire.open();
    this.socket.on("data", (bytes: Buffer) => {
      this.session._unrefTimer();
      for (const frame of host.read(this.#reader, bytes)) if (!this.session.destroyed) this.#receive(frame);
    });
  }

  sendSettings(settings: Partial<Settings>, done?: Answered<Settings>): void {
    host.frame(this.wire.out, h2.SETTINGS_FRAME, 0, 0, getPackedSettings(settings));
    this.unconfirmed.push({ start: loop.elapsedMillis(), settings: fromPairs(toPairs(settings)), done });
  }

  /** The higher of what is confirmed and what is on its way, since the peer may be using either. */
  localLimit(name: "initialWindowSize" | "maxFrameSize" | "headerTableSize"): number {
    return Math.max(this.local[name], ...this.unconfirmed.map(({ settings }) => settings[name] ?? 0));
  }

  takeId(): number {
    if (this.nextId > h2.LARGEST_STREAM_ID) throw http2Error("OUT_OF_STREAMS");
    this.nextId += 2;
    return this.nextId - 2;
  }

  openQueued(): void {
    while (this.isReady && this.queued.length > 0 && this.lanes.size < this.remote.maxConcurrentStreams)
      this.queued.shift()?.openRequest();
  }

  /** Forgets a stream that is closed. */
  remove(lane: Lane): void {
    if (lane.id !== undefined) this.lanes.delete(lane.id);
    else if (this.queued.includes(lane)) this.queued.splice(this.queued.indexOf(lane), 1);
    if (!this.session.destroyed) this.openQueued();
    if (this.session.closed) nextTick(() => this.endIfIdle());
  }

  endIfIdle(): void {
    if (this.lanes.size === 0 && this.queued.length === 0) this.session.destroy();
  }

  abandonAll(error: Failure, code: number): void {
    for (const lane of this.queued.splice(0)) lane.stream.destroy(streamCancelled(error));
    for (const lane of [...this.lanes.values()]) {
      lane.close(code || (error ? h2.INTERNAL_ERROR : h2.CANCEL), false);
      lane.stream.destroy(error);
    }
    for (const { done } of this.pings.splice(0)) nextTick(done, http2Error("PING_CANCEL"));
  }

  fail(code: number, reason: string): void {
    this.session.destroy(protocolError(reason), code);
  }

  #receive(frame: Frame): void {
    const lane = this.lanes.get(frame[1]);
    switch (frame[0]) {
      case "data":
        this.#onData(frame[2].length + frame[3]);
        lane?.onData(frame[2], frame[3], frame[4]);
        break;
      case "headers":
        if (lane) lane.onHeaders(frame[2], frame[3]);
        else if (this.role.isServer) this.#onNewStream(frame[1], frame[2], frame[3]);
        break;
      case "pushPromise":
        if (this.role.isServer) this.fail(h2.PROTOCOL_ERROR, "A client cannot push");
        else if (lane && this.local.enablePush) this.#onNewStream(frame[2], frame[3], false, lane);
        else host.reset(this.wire.out, frame[2], h2.CANCEL);
        break;
      case "reset":
        this.#countReset();
        lane?.close(frame[2], false);
        break;
      case "windowUpdate":
        if (frame[1] === 0) this.#widen(frame[2]);
        else lane?.widen(frame[2]);
        break;
      case "settings":
        this.#onSettings(fromPairs(frame[2]));
        break;
      case "settingsAck":
        this.#onSettingsConfirmed();
        break;
      case "ping":
        this.#onPing(asBuffer(frame[2]), frame[3]);
        break;
      case "goaway":
        this.#onGoaway(frame[2], frame[3], frame[4]);
        break;
      case "extension":
        this.role.onExtension?.(frame[1], frame[2], asBuffer(frame[3]));
        break;
      case "error":
        if (frame[1] === 0) this.fail(frame[2], frame[3]);
        else if (lane) lane.close(frame[2], true);
        else host.reset(this.wire.out, frame[1], frame[2]);
    }
  }

  #onNewStream(id: number, headers: string[], ends: boolean, parent?: Lane): void {
    if (id % 2 === this.nextId % 2) this.fail(h2.PROTOCOL_ERROR, "Protocol error");
    if (id <= this.lastPeerId || this.session.destroyed) return;
    const limit = this.role.isServer
      ? (this.unconfirmed.at(-1)?.settings.maxConcurrentStreams ?? this.local.maxConcurrentStreams)
      : Infinity;
    if (this.session.closed || this.lanes.size >= limit) {
      host.reset(this.wire.out, id, h2.REFUSED_STREAM);
      return;
    }
    this.lastPeerId = id;
    if (headers.length / 2 > (this.#options.maxHeaderListPairs ?? 128))
      host.reset(this.wire.out, id, h2.ENHANCE_YOUR_CALM);
    else this.role.onNewStream(id, headers, ends, parent);
  }

  /** The connection's window reopens at once: each stream's own holds the sender back. */
  #onData(size: number): void {
    this.owed += size;
    if (this.owed < this.receiveWindow / 2 || this.owed === 0) return;
    host.windowUpdate(this.wire.out, 0, this.owed);
    this.owed = 0;
  }

  #widen(increment: number): void {
    this.sendWindow += increment;
    if (this.sendWindow > h2.LARGEST_WINDOW) this.fail(h2.FLOW_CONTROL_ERROR, "Flow control error");
    else for (const lane of this.lanes.values()) lane.pump();
  }

  #countReset(): void {
    if (!this.role.isServer) return;
    const at = loop.elapsedMillis();
    const allowance = Math.min(RESET_BURST, this.#resets.allowance + (at - this.#resets.at) * RESETS_PER_MILLI) - 1;
    this.#resets = { allowance, at };
    if (allowance < 0) this.fail(h2.ENHANCE_YOUR_CALM, "The peer resets streams too fast");
  }

  #onSettings(settings: Partial<Settings>): void {
    const before = this.remote;
    const limit = before === this.#initialRemote ? { maxConcurrentStreams: 2 ** 32 - 1 } : {};
    this.remote = { ...before, ...limit, ...settings };
    host.limitWriter(this.wire.out, Math.min(this.remote.headerTableSize, 4096), this.remote.maxFrameSize);
    host.frame(this.wire.out, h2.SETTINGS_FRAME, 0, h2.ACK, h2.NO_BYTES);
    for (const lane of this.lanes.values()) lane.widen(this.remote.initialWindowSize - before.initialWindowSize);
    this.openQueued();
    this.session.emit("remoteSettings", this.remote);
  }

  /** What is assumed of the peer until its first settings come. */
  readonly #initialRemote = this.remote;

  #onSettingsConfirmed(): void {
    const confirmed = this.unconfirmed.shift();
    if (!confirmed) return;
    this.local = { ...this.local, ...confirmed.settings };
    host.limitReader(
      this.#reader,
      this.localLimit("headerTableSize"),
      this.localLimit("maxFrameSize"),
      Math.max(1, this.local.maxHeaderListSize),
    );
    confirmed.done?.(null, loop.elapsedMillis() - confirmed.start, this.local);
    this.session.emit("localSettings", this.local);
  }

  #onPing(payload: Buffer, isAnswer: boolean): void {
    const asked = isAnswer ? this.pings.shift() : undefined;
    asked?.done(null, loop.elapsedMillis() - asked.start, payload);
    if (isAnswer) return;
    // A peer that asks without reading the answers would fill our memory.
    if (this.socket.writableLength > (this.#options.maxSessionMemory ?? 10) * 2 ** 20)
      this.fail(h2.ENHANCE_YOUR_CALM, "Flooding was detected in this HTTP/2 session");
    host.ping(this.wire.out, payload, true);
    this.session.emit("ping", payload);
  }

  #onGoaway(lastId: number, code: number, data: Uint8Array): void {
    this.session.emit("goaway", code, lastId, data.length > 0 ? asBuffer(data) : undefined);
    if (code !== h2.NO_ERROR) {
      this.session.destroy(sessionError(code), h2.NO_ERROR);
      return;
    }
    const unheard = [...this.lanes].filter(([id]) => id > lastId && id % 2 === this.nextId % 2).map(([, lane]) => lane);
    for (const lane of [...this.queued.splice(0), ...unheard]) lane.close(h2.REFUSED_STREAM, false);
    this.session.close();
  }
}
