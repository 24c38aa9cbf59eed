// The forms in which Bun's sockets hand over received bytes.

type Bytes = Uint8Array<ArrayBuffer>;

/** Buffer belongs to the layer above this one, so it is found as a global. */
export function toBuffer(bytes: Bytes): Uint8Array {
  return (globalThis as unknown as { Buffer: { from(memory: ArrayBuffer): Uint8Array } }).Buffer.from(bytes.buffer);
}

export const BINARY_TYPES: Record<string, ((bytes: Bytes) => unknown) | undefined> = Object.assign(
  Object.create(null),
  {
    buffer: toBuffer,
    nodebuffer: toBuffer,
    uint8array: (bytes: Bytes) => bytes,
    arraybuffer: (bytes: Bytes) => bytes.buffer,
    blob: (bytes: Bytes) =>
      import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob").createBlob({ bytes }),
  },
);

/** What is sent for a value: its bytes, or else its text. */
export function toPayload(data: unknown): string | ArrayBufferView | ArrayBufferLike {
  if (
    typeof data === "string" ||
    ArrayBuffer.isView(data) ||
    data instanceof ArrayBuffer ||
    data instanceof SharedArrayBuffer
  )
    return data;
  const { isBlob, blobBytesNow } = import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob");
  return isBlob(data) ? blobBytesNow(data) : `${data}`;
}
