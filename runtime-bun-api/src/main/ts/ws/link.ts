// An open connection: whole messages in and out, and the closing handshake.
import { nextTick } from "#core/loop/microtasks";
import { clearTimeout, setTimeout, type Timeout } from "#core/loop/timers";
import { Buffer } from "#node/buffer/buffer";
import buffers from "#node/buffer/index";
import type { Socket } from "#node/net/socket";
import {
  BINARY,
  CLOSE,
  CONTINUATION,
  encodeFrame,
  type Frame,
  FrameReader,
  PING,
  PONG,
  TEXT,
  tooLong,
  type Violation,
  violation,
} from "./frames";

export type Sent = (error?: Error | null) => void;

export interface LinkOptions {
  maxPayload?: number;
  autoPong?: boolean;
  closeTimeout?: number;
}

export interface LinkListener {
  message(payload: Buffer, isBinary: boolean): void;
  control(type: "ping" | "pong", payload: Buffer): void;
  error(error: Error): void;
  closing(): void;
  closed(code: number, reason: Buffer): void;
}

const NO_CODE = 1005;
const ABNORMAL = 1006;

export const isCloseCode = (code: number): boolean =>
  (code >= 1000 && code <= 1014 && !(code >= 1004 && code <= ABNORMAL)) || (code >= 3000 && code <= 4999);

function checkText(bytes: Buffer): void {
  if (!buffers.isUtf8(bytes)) throw violation("INVALID_UTF8", "Invalid WebSocket frame: invalid UTF-8 sequence", 1007);
}

export class Link {
  readonly #reader: FrameReader;
  #incoming: { isBinary: boolean; parts: Buffer[]; length: number } | undefined;
  #isMidMessage = false;
  #hasSentClose = false;
  #hasStoppedReading = false;
  #outcome: [code: number, reason: Buffer] = [ABNORMAL, Buffer.alloc(0)];
  #deadline: Timeout | undefined;

  constructor(
    readonly socket: Socket,
    head: Uint8Array,
    readonly isServer: boolean,
    readonly options: LinkOptions,
    readonly listener: LinkListener,
  ) {
    this.#reader = new FrameReader(isServer, (options.maxPayload ?? 100 * 2 ** 20) || Infinity);
    socket.setTimeout?.(0);
    socket.setNoDelay?.(true);
    // What came with the handshake waits until the program has added its listeners.
    if (head.length > 0) this.#reader.push(head);
    nextTick(() => this.#read());
    socket.on("data", (chunk: Uint8Array) => {
      if (!this.#hasStoppedReading) this.#reader.push(chunk);
      this.#read();
    });
    socket.on("end", () => {
      listener.closing();
      socket.end();
    });
    socket.on("error", () => socket.destroy());
    socket.on("close", () => {
      clearTimeout(this.#deadline);
      listener.closed(...this.#outcome);
    });
  }

  sendMessage(payload: Buffer, isBinary: boolean, isFinal: boolean, sent?: Sent): void {
    const opcode = this.#isMidMessage ? CONTINUATION : isBinary ? BINARY : TEXT;
    this.#isMidMessage = !isFinal;
    this.socket.write(encodeFrame({ opcode, isFinal, payload }, !this.isServer), sent as never);
  }

  sendControl(opcode: number, payload: Buffer, sent?: Sent): void {
    this.socket.write(encodeFrame({ opcode, isFinal: true, payload }, !this.isServer), sent as never);
  }

  close(code: number | undefined, reason: Uint8Array = Buffer.alloc(0)): void {
    if (this.#hasSentClose) return;
    this.#hasSentClose = true;
    this.listener.closing();
    this.sendControl(CLOSE, code ? Buffer.concat([Uint8Array.of(code >> 8, code), reason]) : Buffer.alloc(0));
    this.#deadline = setTimeout(() => this.socket.destroy(), this.options.closeTimeout ?? 30_000);
  }

  #read(): void {
    while (!this.#hasStoppedReading) {
      let announce: (() => void) | undefined;
      try {
        const frame = this.#reader.next();
        if (frame === undefined) return;
        announce = frame.opcode < CLOSE ? this.#takeData(frame) : this.#takeControl(frame);
      } catch (error) {
        this.#finish((error as Violation).closeCode);
        announce = () => this.listener.error(error as Error);
      }
      // Outside the `try`, because what a listener throws is not the peer's fault.
      announce?.();
    }
  }

  #takeData({ opcode, isFinal, payload }: Frame): (() => void) | undefined {
    if ((opcode === CONTINUATION) !== (this.#incoming !== undefined))
      throw violation("INVALID_OPCODE", `Invalid WebSocket frame: invalid opcode ${opcode}`);
    this.#incoming ??= { isBinary: opcode === BINARY, parts: [], length: 0 };
    const { isBinary, parts } = this.#incoming;
    this.#incoming.length += payload.length;
    if (this.#incoming.length > this.#reader.maxPayload) throw tooLong();
    if (payload.length > 0) parts.push(payload);
    if (!isFinal) return undefined;
    this.#incoming = undefined;
    const whole = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    if (!isBinary) checkText(whole);
    return () => this.listener.message(whole, isBinary);
  }

  #takeControl({ opcode, payload }: Frame): (() => void) | undefined {
    if (opcode === PING && this.options.autoPong !== false && !this.#hasSentClose) this.sendControl(PONG, payload);
    if (opcode !== CLOSE) return () => this.listener.control(opcode === PING ? "ping" : "pong", payload);
    const code = payload.length === 0 ? undefined : payload[0] * 256 + payload[1];
    if (code !== undefined && !isCloseCode(code))
      throw violation("INVALID_CLOSE_CODE", `Invalid WebSocket frame: invalid status code ${code}`);
    const reason = payload.subarray(2) as Buffer;
    checkText(reason);
    this.#outcome = [code ?? NO_CODE, reason];
    this.#finish(code, reason);
    return undefined;
  }

  #finish(code: number | undefined, reason?: Buffer): void {
    this.#hasStoppedReading = true;
    this.close(code, reason);
    this.socket.end();
  }
}
