// Sends a Response, by the cheapest way that its content allows.
import { host as io } from "#core/io/host";
import { host as loop } from "#core/loop/host";
import { takeContent } from "#core/web/fetch/body";
import { blobs, type Content, toStream } from "#core/web/fetch/content";
import { headOf, type Response } from "#core/web/fetch/response";
import { type Exchange, host } from "./host";
import type { Incoming } from "./incoming";

export const TEXT_TYPE = "text/plain;charset=utf-8";
const BYTES_TYPE = "application/octet-stream";

/** Prints a failure that the program did not handle. The server carries on. */
export function report(error: unknown): void {
  io.print(2, import.meta.load<typeof import("#core/errors/report")>("#core/errors/report").describeUncaught(error));
}

/** A failure before anything was sent is thrown, or rejects the promise that a stream gives. */
export function send(incoming: Incoming, response: Response): Promise<void> | undefined {
  const { exchange } = incoming;
  const { status, headers: own, impliedType } = headOf(response);
  if (status === 0) throw new TypeError("Response.error() cannot be sent to a client");
  // Each call that a usual request avoids is one function less to compile while a server warms up.
  const headers = incoming.cookies === undefined ? own : own + incoming.cookieHeaders();
  const content = takeContent(response);
  if (content === null) host.respond(exchange, status, headers, impliedType || undefined);
  else if (typeof content === "string") host.respond(exchange, status, headers, impliedType || TEXT_TYPE, content);
  else if ("bytes" in content) host.respond(exchange, status, headers, impliedType || BYTES_TYPE, content.bytes);
  else if (!("blob" in content && sendFile(exchange, status, headers, content)))
    return sendStream(exchange, status, headers, impliedType, content);
}

function sendFile(
  exchange: Exchange,
  status: number,
  headers: string,
  { blob }: Extract<Content, { blob: unknown }>,
): boolean {
  const source = blobs().blobSource(blob);
  return (
    !source.bytes &&
    source.path !== undefined &&
    host.sendFile(exchange, status, headers, blob.type || BYTES_TYPE, source.path, source.start, source.end)
  );
}

async function sendStream(
  exchange: Exchange,
  status: number,
  headers: string,
  type: string,
  content: Content,
): Promise<void> {
  const reader = toStream(content).getReader();
  const first = reader.read();
  // A stream that fails at once can still get an error's status. One that is slow to start must not hold the head back.
  await Promise.race([first, new Promise(resolve => loop.immediate(resolve))]);
  const body = host.startResponse(exchange, status, headers, type || undefined);
  if (body === undefined) await reader.cancel().catch(report);
  else
    await import.meta
      .load<typeof import("#core/net/http/pump")>("#core/net/http/pump")
      .pump(reader, body, first)
      .catch(report);
}
