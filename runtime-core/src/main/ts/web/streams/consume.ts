// Reading a whole stream.
import { invalidArgType } from "#core/errors/index";
import type { Blob } from "../blob/blob";
import { concatBytes, decodeText, toBytes } from "../bytes";
import { isReadableStream, type ReadableStream, stateOf } from "./readable";
import { ReadLock } from "./readable-state";

export function readAllChunks(stream: ReadableStream): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    if (!isReadableStream(stream)) throw invalidArgType("stream", "ReadableStream", stream);
    const lock = new ReadLock(stateOf(stream));
    const chunks: unknown[] = [];
    const readNext = () => lock.read(request);
    const request = {
      chunk(value: unknown) {
        chunks.push(value);
        // Reading on at once would recurse as deep as the queue is long.
        Promise.resolve().then(readNext);
      },
      close: () => resolve(chunks),
      error: reject,
    };
    readNext();
  });
}

export function joinChunks(chunks: unknown[]): Uint8Array<ArrayBuffer> {
  return concatBytes(chunks.map(chunk => toBytes(chunk, "chunk")));
}

export async function readAllText(stream: ReadableStream): Promise<string> {
  const chunks = await readAllChunks(stream);
  return chunks.every(chunk => typeof chunk === "string") ? chunks.join("") : decodeText(joinChunks(chunks));
}

export async function readAllAsBlob(stream: ReadableStream): Promise<Blob> {
  const { Blob } = import.meta.load<typeof import("../blob/blob")>("../blob/blob");
  return new Blob(await readAllChunks(stream));
}
