import nodeDns from "node:dns";
import { dns } from "bun";
import { settle, show } from "./_support/report.mjs";
import { aim, startServer, tidy } from "./_support/server.mjs";

const addresses = async (name: string, options?: any) => [
  ...new Set((await dns.lookup(name, options)).map(found => `${found.address} v${found.family}`)),
];
await settle("localhost", () => addresses("localhost", { family: 4 }));
await settle("system backend", () => addresses("localhost", { family: "IPv4", backend: "system" }));
await settle("literals", async () => [await addresses("127.0.0.1"), await addresses("::1")]);
show("ttl", typeof (await dns.lookup("127.0.0.1"))[0].ttl);
show("hints", dns.ADDRCONFIG === nodeDns.ADDRCONFIG, dns.V4MAPPED === nodeDns.V4MAPPED, dns.ALL === nodeDns.ALL);
show("prefetch", dns.prefetch("localhost", 80));
show("cache statistics", Object.keys(dns.getCacheStats()).sort());

const server = await startServer({
  "barn.test": [
    ["MX", [3, "mx.barn.test"]],
    ["TXT", ["hay"]],
    ["SRV", [1, 2, 3, "door.test"]],
  ],
});
aim(nodeDns, server);
const { getServers, resolveMx, resolveTxt, resolveSrv } = dns as any;
if (getServers().join() !== server.address) throw new Error("Bun.dns does not share the servers of node:dns");
await settle("resolveMx", async () => tidy(await resolveMx("barn.test")));
await settle("resolveTxt", () => resolveTxt("barn.test"));
await settle("resolveSrv", async () => tidy(await resolveSrv("barn.test")));
await settle("no such name", () => resolveMx("absent.test"));
server.close();
