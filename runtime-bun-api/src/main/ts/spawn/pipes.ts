// The parent's ends of a Subprocess's pipes.
import { type Conduit, host } from "#core/spawn/host";
import { toBytes } from "#core/web/bytes";
import { ReadableStream } from "#core/web/streams/readable";

/** The `FileSink` of a child's standard input. A write that the pipe cannot take at once gives a promise. */
export class PipeSink {
  readonly #conduit: Conduit;
  #drained: PromiseWithResolvers<void> | undefined;
  #ended = false;

  constructor(descriptor: number) {
    this.#conduit = host.openConduit(descriptor, false, (event, failure) => {
      if (event === "drain") this.#settle(failure);
    });
  }

  #settle(failure: Error | undefined): void {
    if (failure) this.#drained?.reject(failure);
    else this.#drained?.resolve();
    this.#drained = undefined;
    if (this.#ended) host.close(this.#conduit);
  }

  #whenSent(count: number): number | Promise<number> {
    const promise = this.#drained?.promise.then(() => count);
    // Few programs wait for their writes, and a child that stops reading must not bring those down.
    promise?.catch(() => {});
    return promise ?? count;
  }

  start(): void {}

  write(chunk: unknown): number | Promise<number> {
    const bytes = toBytes(chunk, "chunk");
    if (this.#ended) return 0;
    if (host.write(this.#conduit, bytes) > 0) this.#drained ??= Promise.withResolvers();
    return this.#whenSent(bytes.length);
  }

  flush(): number | Promise<number> {
    return this.#whenSent(0);
  }

  end(): number | Promise<number> {
    this.#ended = true;
    if (!this.#drained) host.close(this.#conduit);
    return this.#whenSent(0);
  }

  close(): void {
    this.end();
  }

  /** Only unsent bytes keep the process alive, and those are never dropped. */
  ref(): void {}
  unref(): void {}
}

/** Writes all of an input and closes the pipe. A child may stop reading, and then the input is cancelled. */
export async function feed(descriptor: number, input: Uint8Array | ReadableStream, exited: Promise<unknown>) {
  const sink = new PipeSink(descriptor);
  const reader = input instanceof Uint8Array ? undefined : input.getReader();
  const cancel = (reason?: unknown) => reader?.cancel(reason).catch(() => {});
  exited.then(() => cancel());
  try {
    if (!reader) await sink.write(input);
    else for (let next = await reader.read(); !next.done; next = await reader.read()) await sink.write(next.value);
  } catch (failure) {
    cancel(failure);
  } finally {
    sink.end();
  }
}

interface Controller {
  enqueue(bytes: Uint8Array): void;
  close(): void;
}

/** A child's output. Unless it is lazy, it is read before the program asks, so that the child never waits. */
export class PipeSource {
  readonly #conduit: Conduit;
  #early: Uint8Array[] = [];
  #stream: ReadableStream | undefined;
  #controller: Controller | undefined;
  #ended = false;
  #isPulled = false;
  #referenced = true;

  constructor(descriptor: number, lazy: boolean, onBytes: (count: number) => void) {
    this.#conduit = host.openConduit(descriptor, false, (event, bytes) => {
      if (event === "end") this.close();
      if (event !== "data") return;
      onBytes(bytes.length);
      this.#setPulled(false);
      if (this.#controller) this.#controller.enqueue(bytes);
      else this.#early.push(bytes);
    });
    this.#setPulled(false);
    host.setReading(this.#conduit, !lazy);
  }

  get stream(): ReadableStream {
    this.#stream ??= new ReadableStream(
      {
        start: (controller: Controller) => {
          this.#controller = controller;
          for (const bytes of this.#early.splice(0)) controller.enqueue(bytes);
          if (this.#ended) controller.close();
        },
        pull: () => {
          this.#setPulled(true);
          host.setReading(this.#conduit, true);
        },
        cancel: () => {
          this.#controller = undefined;
          this.close();
        },
      } as never,
      { highWaterMark: 0 },
    );
    return this.#stream;
  }

  setReferenced(referenced: boolean): void {
    this.#referenced = referenced;
    this.#setPulled(this.#isPulled);
  }

  /** A grandchild may hold the pipe open for ever, so only a waiting read keeps the process alive. */
  #setPulled(pulled: boolean): void {
    this.#isPulled = pulled;
    host.reference(this.#conduit, pulled && this.#referenced);
  }

  close(): void {
    if (this.#ended) return;
    this.#ended = true;
    host.close(this.#conduit);
    this.#controller?.close();
  }
}
