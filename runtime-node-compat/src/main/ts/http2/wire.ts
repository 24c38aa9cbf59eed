import { nextTick } from "#core/loop/microtasks";
import { asBuffer } from "#node/buffer/buffer";
import type { Socket } from "#node/net/socket";
import { type FrameWriter, host } from "./host";

/** Sends the frames of one tick in one write, once the socket is ready for them. */
export class Wire {
  readonly #socket: Socket;
  readonly #writer = host.openWriter();
  #afterWrite: (() => void)[] = [];
  #isOpen = false;
  #isScheduled = false;

  constructor(socket: Socket) {
    this.#socket = socket;
  }

  /** The writer for a frame, which will leave soon. */
  get out(): FrameWriter {
    if (!this.#isScheduled && this.#isOpen) nextTick(() => this.flush());
    this.#isScheduled = true;
    return this.#writer;
  }

  /** Calls back when the socket has taken the frame that was just written. */
  afterWrite(callback: () => void): void {
    this.#afterWrite.push(callback);
  }

  open(): void {
    this.#isOpen = true;
    this.flush();
  }

  flush(): void {
    if (!this.#isOpen) return;
    const [bytes, callbacks] = [host.takeOutput(this.#writer), this.#afterWrite];
    this.#isScheduled = false;
    this.#afterWrite = [];
    const done = () => {
      for (const callback of callbacks) callback();
    };
    if (bytes.length > 0 && this.#socket.writable) this.#socket.write(asBuffer(bytes), done);
    else done();
  }
}
