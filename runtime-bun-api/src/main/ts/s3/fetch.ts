import type { FetchOptions } from "#core/web/fetch/client";
import { toStream } from "#core/web/fetch/content";
import type { describe } from "#core/web/fetch/request";
import { Response } from "#core/web/fetch/response";
import { Resource } from "./resource";
import { fromEnvironment, withOptions } from "./settings";

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** `fetch` of an `s3://` URL. */
export async function fetchObject(request: ReturnType<typeof describe>, init: FetchOptions & { s3?: unknown }) {
  const { method, content } = request;
  const given = Object.fromEntries(request.headers());
  const settings = withOptions(withOptions(fromEnvironment(), { type: given["content-type"] }), init.s3);
  const resource = new Resource(settings, decodePath(request.url().slice("s3://".length)));
  const signal = request.signal();
  const body =
    content === null || typeof content === "string" ? content : "bytes" in content ? content.bytes : undefined;
  if (body === undefined && content !== null && (method === "PUT" || method === "POST")) {
    // S3 takes a body of unknown length only in parts.
    const { write } = import.meta.load<typeof import("./write")>("./write");
    const { TransformStream } = import.meta.load<typeof import("#core/web/streams/transform")>(
      "#core/web/streams/transform",
    );
    await write(resource, toStream(content).pipeThrough(new TransformStream(), { signal }));
    return new Response(null);
  }
  const creation = method === "PUT" ? resource.creationHeaders(settings.type) : {};
  const headers = { ...given, ...Object.fromEntries(Object.entries(creation).filter(([, value]) => value)) };
  return resource.fetch(method, { headers, init: { ...init, headers: undefined, body, signal } });
}
