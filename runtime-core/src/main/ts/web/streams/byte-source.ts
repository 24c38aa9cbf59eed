import { codedError } from "#core/errors/index";
import { ReadableState, type ReadLock, type ReadRequest } from "./readable-state";
import { badState, Queue } from "./support";

export type View = ArrayBufferView<ArrayBuffer>;
type ViewClass = (new (buffer: ArrayBuffer, offset: number, length: number) => View) & { BYTES_PER_ELEMENT?: number };

/** Memory that a read is waiting to have filled. All counts are in bytes. */
interface Target {
  buffer: ArrayBuffer;
  offset: number;
  length: number;
  filled: number;
  minimum: number;
  elementSize: number;
  type: ViewClass;
  /** Its reader has let go, so what arrives in it goes to the queue. */
  orphaned?: boolean;
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);

/** The built-in class of a view, which for a Buffer is Uint8Array. */
export function classOfView(view: View): ViewClass {
  const name = Reflect.get(TYPED_ARRAY, Symbol.toStringTag, view) ?? "DataView";
  return Reflect.get(globalThis, name);
}

function takeView(target: Target): View {
  return new target.type(target.buffer.transferToFixedLength(), target.offset, target.filled / target.elementSize);
}

/** A stream of bytes, which can be read into the reader's own buffers. */
export class ByteSource extends ReadableState {
  readonly #chunks = new Queue<{ bytes: Uint8Array<ArrayBuffer> }>();
  readonly #targets = new Queue<Target>();
  readonly #autoAllocate: number | undefined;
  #queuedBytes = 0;
  /** Kept, because the source may transfer the offered buffer, which then has no length. */
  #offeredCapacity = 0;
  /** The unfilled part of the first target, for as long as the source may write to it. */
  offered: Uint8Array<ArrayBuffer> | undefined;

  constructor(highWaterMark: number, autoAllocate?: number) {
    super(highWaterMark);
    this.#autoAllocate = autoAllocate;
  }

  get queuedSize(): number {
    return this.#queuedBytes;
  }

  protected clearQueue(): void {
    this.#chunks.takeAll();
    this.#targets.takeAll();
    this.#queuedBytes = 0;
    this.offered = undefined;
  }

  offer(): Uint8Array<ArrayBuffer> | undefined {
    const target = this.#targets.first;
    if (target && this.offered === undefined) {
      this.offered = new Uint8Array(target.buffer, target.offset + target.filled, target.length - target.filled);
      this.#offeredCapacity = target.buffer.byteLength;
    }
    return this.offered;
  }

  serve(request: ReadRequest, lock: ReadLock): void {
    if (this.#queuedBytes > 0) {
      const { bytes } = this.#chunks.shift();
      this.#queuedBytes -= bytes.length;
      this.#afterDrain();
      request.chunk(bytes);
      return;
    }
    const length = this.#autoAllocate;
    if (length)
      this.#targets.push({
        buffer: new ArrayBuffer(length),
        offset: 0,
        length,
        filled: 0,
        minimum: 1,
        elementSize: 1,
        type: Uint8Array,
      });
    lock.requests.push(request);
    this.pullIfNeeded();
  }

  serveInto(view: View, minimumElements: number, request: ReadRequest, lock: ReadLock): void {
    this.disturbed = true;
    if (this.status === "errored") {
      request.error(this.storedError);
      return;
    }
    const type = classOfView(view);
    const elementSize = type.BYTES_PER_ELEMENT ?? 1;
    const target = {
      offset: view.byteOffset,
      length: view.byteLength,
      buffer: view.buffer.transferToFixedLength(),
      filled: 0,
      minimum: minimumElements * elementSize,
      elementSize,
      type,
    };
    const isNext = this.#targets.length === 0;
    if (isNext && this.status === "closed") request.close(takeView(target));
    else if (isNext && this.#fillFromQueue(target)) {
      this.#afterDrain();
      request.chunk(takeView(target));
    } else if (isNext && this.closeRequested) request.error(this.#failPartialElement());
    else {
      this.#targets.push(target);
      lock.requests.push(request);
      if (isNext) this.pullIfNeeded();
    }
  }

  override readerReleased(): void {
    const [first] = this.#targets.takeAll();
    if (first) this.#targets.push({ ...first, orphaned: true });
  }

  enqueue(chunk: View): void {
    if (!this.acceptsChunks) return;
    const { byteOffset, byteLength } = chunk;
    const bytes = new Uint8Array(chunk.buffer.transferToFixedLength(), byteOffset, byteLength);
    const target = this.#targets.first;
    if (target) {
      target.buffer = target.buffer.transferToFixedLength();
      this.offered = undefined;
      if (target.orphaned) this.#queueCopy(this.#targets.shift(), 0);
    }
    this.#queue(bytes);
    this.#answerWaitingReads([]);
    this.pullIfNeeded();
  }

  requestClose(): void {
    if (!this.acceptsChunks) return;
    const target = this.#targets.first;
    if (this.#queuedBytes > 0) this.closeRequested = true;
    else if (target && target.filled % target.elementSize !== 0) throw this.#failPartialElement();
    else this.close();
  }

  /** The source has written `count` bytes to the offered memory, or to `view`, which has taken its place. */
  respond(count: number, view?: View): void {
    const target = this.#targets.first as Target;
    if ((this.status === "closed") !== (count === 0)) {
      throw codedError(
        TypeError,
        "ERR_INVALID_ARG_VALUE",
        "The count of bytes must be 0 if, and only if, the stream is closed",
      );
    }
    const misplaced =
      view && (view.byteOffset !== target.offset + target.filled || view.buffer.byteLength !== this.#offeredCapacity);
    if (misplaced || target.filled + count > target.length) {
      throw codedError(RangeError, "ERR_INVALID_ARG_VALUE", "The bytes do not lie within the view of the request");
    }
    target.buffer = (view ?? target).buffer.transferToFixedLength();
    target.filled += count;
    this.offered = undefined;
    if (this.status === "closed") {
      if (target.orphaned) this.#targets.shift();
      while (this.lock?.bringsBuffers && this.waitingReads > 0)
        this.lock.requests.shift().close(takeView(this.#targets.shift()));
    } else if (target.orphaned) {
      this.#queueCopy(this.#targets.shift(), 0);
      this.#answerWaitingReads([]);
    } else if (target.filled >= target.minimum) {
      const whole = target.filled - (target.filled % target.elementSize);
      this.#queueCopy(this.#targets.shift(), whole);
      target.filled = whole;
      this.#answerWaitingReads([target]);
    }
    this.pullIfNeeded();
  }

  #queue(bytes: Uint8Array<ArrayBuffer>): void {
    this.#chunks.push({ bytes });
    this.#queuedBytes += bytes.length;
  }

  #queueCopy({ buffer, offset, filled }: Target, from: number): void {
    if (filled > from) this.#queue(new Uint8Array(buffer.slice(offset + from, offset + filled)));
  }

  /** All the filling comes before the first answer, because an answer can run the program's code. */
  #answerWaitingReads(ready: Target[]): void {
    const { lock } = this;
    if (lock === undefined) return;
    while (lock.bringsBuffers && this.#targets.first && this.#fillFromQueue(this.#targets.first))
      ready.push(this.#targets.shift());
    for (const target of ready) if (lock.requests.length > 0) lock.requests.shift().chunk(takeView(target));
    while (!lock.bringsBuffers && lock.requests.length > 0 && this.#queuedBytes > 0) {
      if (this.#targets.length > 0) this.#targets.shift();
      const { bytes } = this.#chunks.shift();
      this.#queuedBytes -= bytes.length;
      lock.requests.shift().chunk(bytes);
    }
  }

  /** Returns whether the target has enough to be handed back. */
  #fillFromQueue(target: Target): boolean {
    const reachable = Math.min(target.length, target.filled + this.#queuedBytes);
    const whole = reachable - (reachable % target.elementSize);
    const goal = whole >= target.minimum ? whole : reachable;
    while (target.filled < goal && this.#chunks.first) {
      const head = this.#chunks.first;
      const count = Math.min(goal - target.filled, head.bytes.length);
      new Uint8Array(target.buffer).set(head.bytes.subarray(0, count), target.offset + target.filled);
      if (count === head.bytes.length) this.#chunks.shift();
      else head.bytes = head.bytes.subarray(count);
      target.filled += count;
      this.#queuedBytes -= count;
    }
    return whole >= target.minimum;
  }

  #afterDrain(): void {
    if (this.#queuedBytes === 0 && this.closeRequested) this.close();
    else this.pullIfNeeded();
  }

  #failPartialElement(): Error {
    const error = badState("The stream ended in the middle of an element");
    this.error(error);
    return error;
  }
}
