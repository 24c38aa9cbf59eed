import { defineLazy } from "#core/builtin/index";
import type { Flush } from "#core/compression/host";
import { invalidState } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { finished } from "#node/stream/finished";
import { Transform } from "#node/stream/transform";
import type { Callback } from "#node/stream/types";
import { constants } from "./constants";
import { Engine } from "./engine";
import { bindingClosed, outputTooLarge, trailingBytes } from "./errors";
import { inRange, KINDS, type Kind, type Options, type Plan, toPlan } from "./options";

const plan = Symbol("plan");
const working = Symbol("working");
const awaitingReader = Symbol("awaitingReader");

/** A flush waits its turn among the writes, as an empty chunk that is known by its identity. */
const flushRequests = new WeakMap<object, Flush>();

/** Works through a chunk one piece of output at a time, and pauses while the reader is behind. */
function convert(stream: ZlibBase, input: Uint8Array, flush: Flush, done: Callback): void {
  if (stream._handle === null) {
    done(stream.destroyed ? undefined : bindingClosed());
    return;
  }
  stream[working] = true;
  stream._handle.processLater(input, flush, (error, progress) => {
    stream[working] = false;
    if (stream.destroyed) return done();
    if (error) return void stream.destroy(error);
    const [output, used] = progress;
    stream.bytesWritten += used;
    const wantsMore = output.length === 0 || stream.push(asBuffer(output));
    if (stream.destroyed) return done();
    if (output.length >= Math.trunc(stream[plan].chunkSize)) {
      const proceed = () => convert(stream, input.subarray(used), flush, done);
      if (wantsMore) proceed();
      else stream[awaitingReader] = proceed;
      return;
    }
    if (used < input.length) {
      if (stream[plan].rejectsTrailingBytes) return void stream.destroy(trailingBytes());
      stream.push(null);
    }
    done();
  });
}

class ZlibBase extends Transform {
  declare [plan]: Plan;
  declare [working]: boolean;
  declare [awaitingReader]: (() => void) | undefined;
  declare _handle: Engine | null;
  declare bytesWritten: number;

  get _closed(): boolean {
    return this._handle === null;
  }

  override _transform(chunk: unknown, _encoding: string, callback: Callback): void {
    const { flushes, flush, finishFlush } = this[plan];
    const bytes = chunk as Uint8Array;
    // Finishing with the last chunk gives the same bytes as compressing all at once.
    const isLast = this.writableEnded && this.writableLength === bytes.length && bytes.length > 0;
    convert(this, bytes, flushRequests.get(bytes) ?? flushes[isLast ? finishFlush : flush], callback);
  }

  override _flush(callback: Callback): void {
    const { flushes, finishFlush, compresses } = this[plan];
    if (!compresses && this.bytesWritten === 0) callback();
    else convert(this, new Uint8Array(0), flushes[finishFlush], callback);
  }

  /** 'finish' says that all was written. The rest of the output may wait for a reader, so it comes after. */
  override _final(callback: Callback): void {
    callback();
  }

  override _read(size: number): void {
    const proceed = this[awaitingReader];
    this[awaitingReader] = undefined;
    if (proceed) proceed();
    else super._read(size);
  }

  override _destroy(error: Error | null, callback: Callback): void {
    this._handle?.close();
    this._handle = null;
    callback(error);
  }

  /** Undocumented, but packages call it to use a stream synchronously. */
  _processChunk(chunk: Uint8Array, flag: number, callback?: Callback): Buffer | undefined {
    const { flushes, maxOutputLength } = this[plan];
    if (typeof callback === "function") return void convert(this, chunk, flushes[flag], callback);
    if (this._handle === null) throw bindingClosed();
    const [output, used] = this._handle.process(chunk, flushes[flag] ?? "NONE", maxOutputLength + 1);
    if (output.length > maxOutputLength) throw outputTooLarge(maxOutputLength);
    this.bytesWritten += used;
    return asBuffer(output);
  }

  flush(first?: number | Callback, second?: Callback): void {
    const { flushes } = this[plan];
    const [kind, callback] = typeof first === "function" ? [undefined, first] : [first, second];
    const flush = flushes[inRange(kind, "kind", 0, flushes.length - 1, -1)] ?? "FULL";
    if (this.writableFinished) {
      if (callback) nextTick(callback);
    } else if (this.writableEnded) {
      if (callback) this.once("end", callback);
    } else {
      const request = Buffer.alloc(0);
      flushRequests.set(request, flush);
      this.write(request, callback);
    }
  }

  params(level: number, strategy: number, callback?: Callback): void {
    const newLevel = inRange(level, "level", -1, 9, -1);
    const newStrategy = inRange(strategy, "strategy", 0, constants.Z_FIXED, 0);
    const { settings, flushes } = this[plan];
    if (newLevel === settings.level && newStrategy === settings.strategy) {
      if (callback) nextTick(callback);
      return;
    }
    this.flush(flushes.indexOf("SYNC"), () => {
      this._handle?.tune(newLevel, newStrategy);
      Object.assign(this, { _level: newLevel, _strategy: newStrategy });
      callback?.();
    });
  }

  reset(): void {
    if (this._handle === null) throw bindingClosed();
    if (this[working]) throw invalidState("Cannot reset zlib stream while a write is in progress");
    this._handle.reset();
  }

  close(callback?: Callback): void {
    if (callback) finished(this, callback);
    this.destroy();
  }
}

function initialize(stream: ZlibBase, kind: Kind, options: Options | undefined): void {
  const chosen = toPlan(kind, options);
  const engine = new Engine(chosen);
  initializeAs(Transform, stream, {
    autoDestroy: true,
    ...options,
    encoding: null,
    objectMode: false,
    writableObjectMode: false,
    flush: undefined,
  });
  Object.assign(stream, {
    [plan]: chosen,
    [working]: false,
    bytesWritten: 0,
    _handle: engine,
    _level: chosen.settings.level,
    _strategy: chosen.settings.strategy,
    _chunkSize: chosen.chunkSize,
    _finishFlushFlag: chosen.finishFlush,
    _writeState: engine.remaining,
    _outOffset: 0,
  });
  defineLazy(stream, "_outBuffer", () => Buffer.alloc(chosen.chunkSize), false);
}

export const classes = {} as Record<Kind, new (options?: Options) => ZlibBase>;
for (const kind of Object.keys(KINDS) as Kind[]) {
  const shape: new (options?: Options) => ZlibBase = class extends ZlibBase {};
  classes[kind] = streamClass(kind, shape, function (options) {
    initialize(this, kind, options);
  });
}
