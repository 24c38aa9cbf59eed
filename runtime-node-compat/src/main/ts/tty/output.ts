import { codedError } from "#core/errors/index";
import { Buffer, type BufferEncoding } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import type { Callback } from "#node/stream/types";
import { Writable } from "#node/stream/writable";
import { host } from "./host";

export function checkDescriptor(descriptor: number): void {
  if (descriptor >> 0 !== descriptor || descriptor < 0) {
    throw codedError(RangeError, "ERR_INVALID_FD", `"fd" must be a positive integer: ${descriptor}`);
  }
}

class OutputShape extends Writable {
  declare fd: number;

  constructor(_descriptor: number) {
    super();
  }

  override _write(chunk: unknown, encoding: string, done: Callback): void {
    try {
      const needsEncoding = typeof chunk === "string" && encoding !== "utf8";
      host.write(
        this.fd,
        needsEncoding ? Buffer.from(chunk, encoding as BufferEncoding) : (chunk as string | Uint8Array),
      );
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  }

  /** A write never outlasts its call, so it holds nothing open. */
  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }
}

/** A stream that writes to a descriptor, synchronously. */
export type Output = OutputShape;
export const Output = streamClass("WriteStream", OutputShape, function (descriptor) {
  checkDescriptor(descriptor);
  initializeAs(Writable, this, { decodeStrings: false });
  this.fd = descriptor;
});
