import { Resolver } from "node:dns/promises";
import { settle, show } from "./_support/report.mjs";
import { aim, startServer, tidy } from "./_support/server.mjs";

const server = await startServer({
  "four.test": [["A", "192.0.2.1", 300]],
  "six.test": [["AAAA", "2001:db8:0:0:1:0:0:1", 45]],
  "all.test": [
    ["A", "192.0.2.9", 120],
    ["AAAA", "2001:db8:0:0:0:0:0:9", 120],
    ["MX", [5, "mx.all.test"]],
    ["NS", "ns.all.test"],
    ["TXT", ["a", "b"]],
    ["SOA", ["ns.all.test", "root.all.test", 1, 2, 3, 4, 5]],
  ],
  "1.2.0.192.in-addr.arpa": [["PTR", "four.test"]],
  [`1.${"0.".repeat(23)}8.b.d.0.1.0.0.2.ip6.arpa`]: [["PTR", "six.test"]],
});
const resolver = aim(new Resolver(), server);
show("ttl of A", tidy(await resolver.resolve4("four.test", { ttl: true })));
show("ttl of AAAA", tidy(await resolver.resolve6("six.test", { ttl: true })));
show("ttl false", await resolver.resolve4("four.test", { ttl: false }));

const records = await resolver.resolveAny("all.test");
for (const record of records.sort((a, b) => (a.type < b.type ? -1 : 1))) show(`any ${record.type}`, tidy(record));
show("resolve ANY", (await resolver.resolve("all.test", "ANY")).length);

await settle("reverse IPv4", () => resolver.reverse("192.0.2.1"));
await settle("reverse IPv6", () => resolver.reverse("2001:db8::1"));
await settle("reverse unknown", () => resolver.reverse("192.0.2.200"));
server.close();
