import type { FormData } from "#core/web/blob/form-data";
import { decodeText } from "#core/web/bytes";
import { readAllText } from "#core/web/streams/consume";
import { type ReadableStream, readAllBytes } from "#core/web/streams/readable";

export {
  readAllAsBlob as readableStreamToBlob,
  readAllChunks as readableStreamToArray,
} from "#core/web/streams/consume";
export { readAllBytes as readableStreamToBytes, readAllText as readableStreamToText };

export async function readableStreamToArrayBuffer(stream: ReadableStream): Promise<ArrayBuffer> {
  return (await readAllBytes(stream)).buffer;
}

export async function readableStreamToJSON(stream: ReadableStream): Promise<unknown> {
  return JSON.parse(await readAllText(stream));
}

/** Without a boundary, the stream is urlencoded. */
export async function readableStreamToFormData(
  stream: ReadableStream,
  boundary?: string | Uint8Array,
): Promise<FormData> {
  const { decodeFormData } = import.meta.load<typeof import("#core/web/blob/form-data")>("#core/web/blob/form-data");
  const name = typeof boundary === "object" && boundary !== null ? decodeText(boundary) : boundary;
  return decodeFormData(
    await readAllBytes(stream),
    name ? `multipart/form-data; boundary="${name}"` : "application/x-www-form-urlencoded",
  );
}
