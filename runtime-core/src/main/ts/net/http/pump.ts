import type { ReadableStreamDefaultReader, ReadResult } from "#core/web/streams/readers";
import { host, type OutgoingBody } from "./host";

const ignore = () => {};

/**
 * Sends a stream as a body, no faster than the peer reads, and cancels it if the connection closes first.
 * If the stream fails, the connection is cut so that the peer can tell, and the failure is thrown.
 */
export async function pump(
  reader: ReadableStreamDefaultReader,
  body: OutgoingBody,
  first = reader.read(),
): Promise<void> {
  host.whenClosed(body, () => reader.cancel().catch(ignore));
  try {
    for (let step: ReadResult<unknown> = await first; !step.done; step = await reader.read()) {
      const full = host.write(body, step.value as Uint8Array);
      if (full !== undefined) await full;
    }
    host.end(body);
  } catch (error) {
    host.abort(body);
    reader.cancel(error).catch(ignore);
    throw error;
  }
}
