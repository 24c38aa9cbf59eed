// Routes whose answer is a Response that was made once. Clients can ask whether their copy is still good.
import { peekContent } from "#core/web/fetch/body";
import { Response } from "#core/web/fetch/response";
import { host } from "./host";
import type { Incoming } from "./incoming";
import { invalidOption } from "./options";

export function fixedResponder(given: Response): (incoming: Incoming) => Response {
  const response = given.clone();
  const content = peekContent(response);
  if (content !== null && typeof content !== "string" && "blob" in content) {
    return incoming => fileResponse(incoming, response, (content.blob as { lastModified?: number }).lastModified);
  }
  if (content !== null && typeof content !== "string" && !("bytes" in content)) {
    throw invalidOption("A static route's body must be fully buffered: use a function for a stream");
  }
  if (content !== null && !response.headers.has("etag")) {
    response.headers.set("ETag", host.entityTag(typeof content === "string" ? content : content.bytes));
  }
  const tag = response.headers.get("etag");
  return incoming =>
    isConditional(incoming, response) && tag !== null && hasTag(incoming, tag)
      ? notModified(response)
      : response.clone();
}

function isConditional({ method }: Incoming, response: Response): boolean {
  return response.status === 200 && (method === "GET" || method === "HEAD");
}

function hasTag(incoming: Incoming, tag: string): boolean {
  const bare = (text: string) => text.trim().replace("W/", "");
  return (
    incoming
      .header("if-none-match")
      ?.split(",")
      .some(held => bare(held) === "*" || bare(held) === bare(tag)) ?? false
  );
}

function fileResponse(incoming: Incoming, template: Response, modified: number | undefined): Response {
  const response = template.clone();
  if (modified === undefined || modified > Date.now() + 86_400_000 || !isConditional(incoming, response))
    return response;
  if (!response.headers.has("last-modified")) response.headers.set("Last-Modified", new Date(modified).toUTCString());
  const held = Date.parse(incoming.header("if-modified-since") ?? "");
  return held >= Date.parse(response.headers.get("last-modified") ?? "") ? notModified(response) : response;
}

function notModified({ headers }: Response): Response {
  return new Response(null, { status: 304, headers });
}
