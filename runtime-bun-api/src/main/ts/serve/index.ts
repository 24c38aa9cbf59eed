import { host as io } from "#core/io/host";
import type { ServeOptions } from "./options";
import { Server } from "./server";

export function serve(options: ServeOptions): Server {
  return new Server(options);
}

/** Serves the default export of a program's entry, if that is a server's options and not a server that runs already. */
export function onDefaultExport(exported: ServeOptions & { stop?: unknown }): void {
  if (typeof exported.stop === "function") return;
  const { development, url } = serve(exported);
  io.print(
    1,
    `Started ${development ? "development " : ""}server: ${url.protocol === "unix:" ? url.href : url.origin}\n`,
  );
}
