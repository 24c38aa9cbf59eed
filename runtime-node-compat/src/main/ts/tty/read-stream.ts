import { host as io } from "#core/io/host";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { Readable } from "#node/stream/readable";
import type { Callback } from "#node/stream/types";
import { host, type Reader } from "./host";
import { checkDescriptor } from "./output";

const readers = new WeakMap<object, Reader>();
const readerOf = (stream: object) => readers.get(stream) as Reader;

class ReadStreamShape extends Readable {
  declare fd: number;
  declare isTTY: boolean | undefined;
  declare isRaw: boolean;

  constructor(_descriptor: number) {
    super();
  }

  override _read(): void {
    host.setWanted(readerOf(this), true);
  }

  override _destroy(error: Error | null, done: Callback): void {
    host.setWanted(readerOf(this), false);
    done(error);
  }

  setRawMode(raw: boolean): this {
    try {
      host.setRawMode(this.fd, raw);
      this.isRaw = Boolean(raw);
    } catch (error) {
      this.emit("error", error);
    }
    return this;
  }

  ref(): this {
    host.reference(readerOf(this), true);
    return this;
  }

  unref(): this {
    host.reference(readerOf(this), false);
    return this;
  }
}

export const ReadStream = streamClass("ReadStream", ReadStreamShape, function (descriptor) {
  checkDescriptor(descriptor);
  // It reads only on demand: input that it took early would be missing for a child, or for the next program.
  initializeAs(Readable, this, { highWaterMark: 0 });
  const reader = host.openReader(descriptor, (error, bytes) =>
    error ? this.destroy(error) : this.push(bytes.length === 0 ? null : asBuffer(bytes)),
  );
  readers.set(this, reader);
  Object.assign(this, { fd: descriptor, isRaw: false, isTTY: io.isTerminal(descriptor) || undefined });
  // A paused stream lets the process end.
  this.on("pause", () =>
    nextTick(() => {
      if (this.readableFlowing !== false || this.listenerCount("readable") > 0) return;
      host.setWanted(reader, false);
      this._readableState.reading = false;
    }),
  );
});
