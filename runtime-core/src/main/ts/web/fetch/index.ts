import type { FetchOptions } from "./client";
import type { Response } from "./response";

/** Many packages test for `fetch` and never call it, so the client loads with the first call. */
export function fetch(input: unknown, init: FetchOptions | undefined = undefined): Promise<Response> {
  return import.meta.load<typeof import("./client")>("./client").fetch(input, init);
}
