import { outOfRange } from "#core/errors/index";
import { Buffer } from "#node/buffer/buffer";
import type { StringDecoder } from "#node/string_decoder/index";
import type { Readable } from "./readable";
import { readAhead } from "./reading";
import { SideState } from "./side-state";
import type { DuplexOptions, Sink } from "./types";

const LARGEST_READ = 2 ** 30;
const COMPACT_AFTER = 1024;

type Piece = Buffer | string;

/** `_readableState`: the chunks that wait to be read, and how far the reading has got. */
export class ReadableState extends SideState {
  /** The chunks from `bufferIndex` on are unread. */
  buffer: unknown[] = [];
  bufferIndex = 0;
  pipes: Sink[] = [];
  /** The destinations that are full: one or null, or a set once there has been more than one pipe. */
  awaitDrainWriters: Sink | Set<Sink> | null = null;
  flowing: boolean | null = null;
  paused = false;
  ended = false;
  endEmitted = false;
  reading = false;
  readingMore = false;
  needReadable = false;
  emittedReadable = false;
  readableListening = false;
  resumeScheduled = false;
  dataEmitted = false;
  decoder: StringDecoder | null = null;
  encoding: string | null = null;
  /** False for a side that is switched off. */
  declare readable: boolean | undefined;

  constructor(options?: DuplexOptions, _stream?: object, isDuplex = false) {
    super("readable", options, isDuplex);
    if (options?.encoding) this.decodeAs(options.encoding);
  }

  get pipesCount(): number {
    return this.pipes.length;
  }

  get hasRoom(): boolean {
    return !this.ended && (this.length < this.highWaterMark || this.length === 0);
  }

  decodeAs(encoding: string): void {
    const { StringDecoder } = import.meta.load<typeof import("#node/string_decoder/index")>(
      "#node/string_decoder/index",
    );
    const decoder: StringDecoder = Reflect.construct(StringDecoder, [encoding]);
    this.decoder = decoder;
    this.encoding = decoder.encoding;
    if (this.length === 0) return;
    const text = this.unread()
      .map(chunk => decoder.write(chunk as Piece))
      .join("");
    this.buffer = text === "" ? [] : [text];
    this.bufferIndex = 0;
    this.length = text.length;
  }

  unread(): unknown[] {
    return this.buffer.slice(this.bufferIndex);
  }

  store(chunk: unknown, atFront: boolean): void {
    this.length += this.objectMode ? 1 : (chunk as Piece).length;
    if (!atFront) this.buffer.push(chunk);
    else if (this.bufferIndex > 0) this.buffer[--this.bufferIndex] = chunk;
    else this.buffer.unshift(chunk);
  }

  /** Raises the mark to the next power of two, so that a large read can be met. */
  makeRoomFor(size: number): void {
    if (size > LARGEST_READ) throw outOfRange("size", "<= 1GiB", size);
    this.highWaterMark = 2 ** (32 - Math.clz32(size - 1));
  }

  /** How much a read of this size, or of NaN for any, can be given now. */
  available(size: number): number {
    if (size <= 0 || this.length === 0) return 0;
    if (this.objectMode) return 1;
    if (Number.isNaN(size))
      return this.decoder && !this.flowing ? this.length : (this.buffer[this.bufferIndex] as Piece).length;
    if (size <= this.length) return size;
    return this.ended ? this.length : 0;
  }

  take(size: number): unknown {
    this.length -= size;
    if (this.objectMode) return this.shift();
    const first = this.takeUpTo(size);
    if (first.length === size) return first;
    const pieces = [first];
    for (let missing = size - first.length; missing > 0; missing -= (pieces.at(-1) as Piece).length)
      pieces.push(this.takeUpTo(missing));
    return this.decoder ? pieces.join("") : Buffer.concat(pieces as Buffer[], size);
  }

  private takeUpTo(size: number): Piece {
    const piece = this.buffer[this.bufferIndex] as Piece;
    if (piece.length <= size) return this.shift() as Piece;
    this.buffer[this.bufferIndex] = piece.slice(size);
    return piece.slice(0, size);
  }

  private shift(): unknown {
    const chunk = this.buffer[this.bufferIndex];
    this.buffer[this.bufferIndex++] = null;
    if (
      this.bufferIndex === this.buffer.length ||
      (this.bufferIndex > COMPACT_AFTER && this.bufferIndex * 2 > this.buffer.length)
    ) {
      this.buffer = this.unread();
      this.bufferIndex = 0;
    }
    return chunk;
  }

  forgetFullDestinations(): void {
    if (this.awaitDrainWriters instanceof Set) this.awaitDrainWriters.clear();
    else this.awaitDrainWriters = null;
  }

  override afterConstruct(stream: object): void {
    if (this.needReadable) readAhead(stream as Readable);
  }

  override revive(): void {
    super.revive();
    this.reading = false;
    this.ended = this.endEmitted = this.readable === false;
  }
}
