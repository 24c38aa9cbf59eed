import { nextTick } from "#core/loop/microtasks";
import { type Conduit, host } from "#core/spawn/host";
import { Buffer } from "#node/buffer/buffer";
import { Connection } from "#node/net/connection";
import { systemError } from "#node/net/errors";
import { Socket } from "#node/net/socket";
import type { Callback, Written } from "#node/stream/types";

const brokenPipe = () => systemError("EPIPE", "write");

/**
 * A child's pipe, as a socket's handle. Netty empties a paused socket when its peer hangs up, which would take the
 * data from another child that was given the pipe to read.
 */
class PipeConnection extends Connection {
  readonly #conduit: Conduit;
  #descriptor: number;
  #onDrain: Callback | undefined;
  #bytesWritten = 0;

  constructor(descriptor: number) {
    super();
    this.#descriptor = descriptor;
    this.#conduit = host.openConduit(descriptor, false, (event, value) => {
      if (event === "data") this.receive([event, value]);
      else if (event === "end") this.receive([event, value]);
      else this.#settle(value ? brokenPipe() : null);
    });
  }

  #settle(error: Error | null): void {
    const done = this.#onDrain;
    this.#onDrain = undefined;
    done?.(error);
  }

  override readStart(): void {
    super.readStart();
    host.setReading(this.#conduit, true);
  }

  override readStop(): void {
    super.readStop();
    host.setReading(this.#conduit, false);
  }

  override write(chunks: Written[], done: Callback): void {
    let unsent = 0;
    try {
      for (const { chunk, encoding } of chunks) {
        const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding as never) : (chunk as Uint8Array);
        unsent = host.write(this.#conduit, bytes);
        this.#bytesWritten += bytes.length;
      }
    } catch {
      done(brokenPipe());
      return;
    }
    if (unsent > 0) this.#onDrain = done;
    else done(null);
  }

  override shutdown(done: Callback): void {
    host.shutDownOutput(this.#conduit);
    nextTick(done, null);
  }

  override close(): void {
    super.close();
    host.close(this.#conduit);
    this.#descriptor = -1;
    if (this.#onDrain) nextTick(() => this.#settle(systemError("ECANCELED", "write")));
  }

  override get bytesWritten(): number {
    return this.#bytesWritten;
  }

  override get fd(): number {
    return this.#descriptor;
  }

  override ref(): void {
    super.ref();
    host.reference(this.#conduit, true);
  }

  override unref(): void {
    super.unref();
    host.reference(this.#conduit, false);
  }
}

export function openPipe(descriptor: number, readable: boolean): Socket {
  return new Socket({ handle: new PipeConnection(descriptor), readable });
}

/** For a child that failed to start. */
export function emptyPipe(): Socket {
  const socket = new Socket();
  socket._write = (_chunk, _encoding, done) => done();
  socket.push(null);
  return socket;
}
