import { isUint8Array } from "#core/io/bytes";
import { asBuffer } from "#node/buffer/buffer";
import type { Connection, Receiver } from "./connection";
import type { OnRead } from "./options";
import type { Socket } from "./socket";

/** Feeds a socket's readable side. */
export class StreamReceiver implements Receiver {
  readonly socket: Socket;
  readonly connection: Connection;

  constructor(socket: Socket, connection: Connection) {
    this.socket = socket;
    this.connection = connection;
  }

  data(bytes: Uint8Array): void {
    this.socket._unrefTimer();
    if (!this.socket.push(asBuffer(bytes))) this.connection.readStop();
  }

  end(): void {
    this.socket.push(null);
    this.socket.read(0);
  }

  error(error: Error): void {
    this.socket.destroy(error);
  }
}

/** Feeds the program's own buffer, for the `onread` option. */
export class BufferReceiver extends StreamReceiver {
  readonly #onread: OnRead;
  #buffer: Uint8Array | undefined;

  constructor(socket: Socket, connection: Connection, onread: OnRead) {
    super(socket, connection);
    this.#onread = onread;
    this.#nextBuffer();
  }

  #nextBuffer(): void {
    const { buffer } = this.#onread;
    const next = typeof buffer === "function" ? buffer() : buffer;
    if (isUint8Array(next) && next.length > 0) this.#buffer = next;
  }

  override data(bytes: Uint8Array): void {
    if (!this.#buffer) {
      super.data(bytes);
      return;
    }
    this.socket._unrefTimer();
    let at = 0;
    while (at < bytes.length && this.connection.reading) {
      const piece = bytes.subarray(at, at + this.#buffer.length);
      at += piece.length;
      this.#buffer.set(piece);
      if (this.#onread.callback.call(this.socket, piece.length, this.#buffer) === false) this.connection.readStop();
      this.#nextBuffer();
    }
    if (at < bytes.length) this.connection.unread(bytes.subarray(at));
  }
}
