import { Buffer } from "#node/buffer/buffer";
import { Connection } from "#node/net/connection";
import type { Duplex } from "#node/stream/duplex";
import type { Callback, Written } from "#node/stream/types";

/** Any duplex stream, as something that TLS can run over. */
export class StreamConnection extends Connection {
  readonly #stream: Duplex;

  constructor(stream: Duplex) {
    super();
    this.#stream = stream;
    stream.pause();
    stream.on("data", (chunk: unknown) => {
      if (ArrayBuffer.isView(chunk)) this.receive(["data", chunk as Uint8Array<ArrayBuffer>]);
      else
        stream.destroy(
          Object.assign(new Error("Stream has StringDecoder set or is in objectMode"), { code: "ERR_STREAM_WRAP" }),
        );
    });
    stream.on("end", () => this.receive(["end", undefined]));
  }

  override readStart(): void {
    super.readStart();
    this.#stream.resume();
  }

  override readStop(): void {
    super.readStop();
    this.#stream.pause();
  }

  override write(chunks: Written[], done: Callback): void {
    this.#stream.write(Buffer.concat(chunks.map(({ chunk }) => chunk as Uint8Array)), done);
  }

  override shutdown(done: Callback): void {
    this.#stream.end(() => done(null));
  }
}
