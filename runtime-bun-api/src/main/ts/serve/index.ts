import { setting } from "#core/builtin/index";
import { host as io } from "#core/io/host";
import type { ServeOptions } from "./options";
import { Server } from "./server";

/** Under `--hot`, the servers that the next run of the program takes over. */
const hotServers = setting("hot") ? new Map<string, Server>() : undefined;

export function serve(options: ServeOptions): Server {
  if (hotServers === undefined || options?.id === null) return new Server(options);
  const key = options?.id ?? JSON.stringify([options?.unix, options?.hostname, options?.port]);
  const server = hotServers.get(key)?.reload(options) ?? new Server(options, () => hotServers.delete(key));
  hotServers.set(key, server);
  return server;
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
