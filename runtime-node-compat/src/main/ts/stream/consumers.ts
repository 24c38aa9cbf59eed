import { TextDecoder } from "#core/web/encoding/text-decoder";
import { asBuffer, Buffer } from "#node/buffer/buffer";

type Chunks = AsyncIterable<unknown>;

/** As a Blob reads its parts: what is not bytes is text. */
function toBytes(chunk: unknown): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return asBuffer(chunk);
  return chunk instanceof ArrayBuffer ? new Uint8Array(chunk) : Buffer.from(String(chunk));
}

async function buffer(stream: Chunks): Promise<Buffer> {
  return Buffer.concat(await Array.fromAsync(stream, toBytes));
}

async function bytes(stream: Chunks): Promise<Uint8Array> {
  return new Uint8Array(await buffer(stream));
}

async function arrayBuffer(stream: Chunks): Promise<ArrayBufferLike> {
  return (await bytes(stream)).buffer;
}

async function blob(stream: Chunks): Promise<object> {
  return Reflect.construct(Reflect.get(globalThis, "Blob"), [await Array.fromAsync(stream)]);
}

async function text(stream: Chunks): Promise<string> {
  const decoder = new TextDecoder();
  let result = "";
  for await (const chunk of stream)
    result += typeof chunk === "string" ? chunk : decoder.decode(chunk as Uint8Array, { stream: true });
  return result + decoder.decode();
}

async function json(stream: Chunks): Promise<unknown> {
  return JSON.parse(await text(stream));
}

export default { arrayBuffer, blob, buffer, bytes, text, json };
