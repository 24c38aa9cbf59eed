// What a body is made of. Text and bytes stay as they are, and become a stream only when a program asks for one.
import { host, type IncomingBody } from "#core/net/http/host";
import type { Blob } from "../blob/blob";
import type { ReadableStream } from "../streams/readable";

export type Content =
  | string
  /** Never changed, and never shown to a program. */
  | { bytes: Uint8Array; type?: string }
  | { blob: Blob }
  /** A remote file has a link, to which a response redirects. */
  | { stream: ReadableStream; link?: () => string }
  | { incoming: IncomingBody };

export const streams = () => import.meta.load<typeof import("../streams/readable")>("../streams/readable");
export const blobs = () => import.meta.load<typeof import("../blob/blob")>("../blob/blob");
export const forms = () => import.meta.load<typeof import("../blob/form-data")>("../blob/form-data");
const utf8 = () => import.meta.load<typeof import("../encoding/utf8")>("../encoding/utf8");

export function toContent(body: unknown): Content | null {
  if (typeof body === "string") return body;
  if (body === undefined || body === null) return null;
  if (ArrayBuffer.isView(body)) return { bytes: new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice() };
  if (body instanceof ArrayBuffer || body instanceof SharedArrayBuffer) return { bytes: new Uint8Array(body).slice() };
  if (typeof body !== "object" && typeof body !== "function") return `${body}`;
  const iterable =
    Object.prototype.toString.call(body) === "[object AsyncGeneratorFunction]" ? (body as () => object)() : body;
  if (Symbol.asyncIterator in iterable) return fromIterable(iterable as AsyncIterable<unknown>);
  const { isBlob, blobSource } = blobs();
  if (isBlob(body)) {
    const source = blobSource(body);
    if (source.bytes) return { bytes: source.bytes, type: body.type };
    return source.link ? { stream: body.stream(), link: source.link } : { blob: body };
  }
  if (Reflect.get(body, Symbol.toStringTag) === "URLSearchParams") {
    return { bytes: utf8().encodeUtf8(`${body}`), type: "application/x-www-form-urlencoded;charset=UTF-8" };
  }
  return forms().isFormData(body) ? forms().encodeFormData(body) : `${body}`;
}

function fromIterable(iterable: AsyncIterable<unknown>): Content {
  const { ReadableStream, isReadableStream } = streams();
  if (!isReadableStream(iterable)) return { stream: ReadableStream.from(iterable) };
  if (isSpent(iterable)) throw new TypeError("Body object should not be disturbed or locked");
  return { stream: iterable };
}

export function isSpent(stream: ReadableStream): boolean {
  return stream.locked || streams().isDisturbed(stream);
}

/** The type that the content itself says it has, or "". */
export function typeOf(content: Content | null): string {
  if (content === null || typeof content === "string") return "";
  return ("bytes" in content ? content.type : "blob" in content ? content.blob.type : "") ?? "";
}

export function toStream(content: Content): ReadableStream {
  if (typeof content !== "string" && "stream" in content) return content.stream;
  const { ReadableStream, Deferred } = streams();
  return new ReadableStream(new Deferred(content, () => newStream(content)));
}

function newStream(content: Exclude<Content, { stream: unknown }>): ReadableStream {
  if (typeof content !== "string" && "blob" in content) return content.blob.stream();
  const incoming = typeof content !== "string" && "incoming" in content ? content.incoming : undefined;
  return new (streams().ReadableStream)({
    type: "bytes",
    async pull(controller) {
      const chunk = incoming === undefined ? await readBytes(content) : await host.readChunk(incoming);
      if (chunk?.length) controller.enqueue(chunk);
      if (chunk === null || incoming === undefined) {
        controller.close();
        (controller as { byobRequest?: { respond(count: number): void } }).byobRequest?.respond(0);
      }
    },
    cancel: () => incoming && host.cancel(incoming),
  });
}

/** The same content in its cheapest form. A stream that is skipped is left locked and spent, as if it had been read. */
export function simplest(content: Content): Content {
  if (typeof content === "string" || !("stream" in content)) return content;
  return (streams().bypass(content.stream) as Content | undefined) ?? content;
}

/** Two contents in place of one, each of which can be read once. */
export function duplicate(content: Content): [Content, Content] {
  const plain = simplest(content);
  if (typeof plain === "string" || "bytes" in plain || "blob" in plain) return [plain, plain];
  const [first, second] = toStream(plain).tee();
  return [{ stream: first }, { stream: second }];
}

export function readText(content: Content): string | Promise<string> {
  if (typeof content === "string") return content.toWellFormed();
  if ("incoming" in content) return host.readAll(content.incoming, true);
  if ("bytes" in content) return import.meta.load<typeof import("../bytes")>("../bytes").decodeText(content.bytes);
  return "blob" in content ? content.blob.text() : content.stream.text();
}

/** The bytes are in memory of their own. */
export function readBytes(content: Content): Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>> {
  if (typeof content === "string") return utf8().encodeUtf8(content);
  if ("incoming" in content) return host.readAll(content.incoming, false);
  if ("bytes" in content) return content.bytes.slice();
  return "blob" in content ? content.blob.bytes() : streams().readAllBytes(content.stream);
}
