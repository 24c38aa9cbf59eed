import { Resolver } from "node:dns/promises";
import { settle, show } from "./_support/report.mjs";
import { aim, startServer, tidy } from "./_support/server.mjs";

const server = await startServer({
  "farm.test": [
    ["A", "192.0.2.1", 300],
    ["A", "192.0.2.2", 300],
    ["AAAA", "2001:db8:0:0:0:0:0:7", 45],
    ["MX", [20, "backup.farm.test"]],
    ["MX", [10, "mail.farm.test"]],
    ["NS", "ns1.farm.test"],
    ["NS", "ns2.farm.test"],
    ["TXT", ["first record"]],
    ["TXT", ["second record"]],
    ["PTR", "gate.farm.test"],
    ["SOA", ["ns1.farm.test", "admin.farm.test", 2024010101, 7200, 900, 86400, 30]],
    ["SRV", [1, 50, 5060, "phone.farm.test"]],
    ["CAA", [0, "issue", "ca.test"]],
    ["CAA", [128, "iodef", "mailto:a@farm.test"]],
    ["NAPTR", [100, 10, "s", "SIP+D2U", "", "_sip._udp.farm.test"]],
  ],
  "www.farm.test": [["CNAME", "farm.test", 300]],
});
const resolver = aim(new Resolver(), server);
const methods = {
  A: "resolve4",
  AAAA: "resolve6",
  MX: "resolveMx",
  NS: "resolveNs",
  TXT: "resolveTxt",
  PTR: "resolvePtr",
  SOA: "resolveSoa",
  SRV: "resolveSrv",
  CAA: "resolveCaa",
  NAPTR: "resolveNaptr",
  CNAME: "resolveCname",
};
for (const [type, method] of Object.entries(methods)) {
  const name = type === "CNAME" ? "www.farm.test" : "farm.test";
  await settle(method, async () => tidy(await resolver[method](name)));
  await settle(`resolve ${type}`, async () => tidy(await resolver.resolve(name, type)));
}
show("A by default", await resolver.resolve("farm.test"));
show("through an alias", await resolver.resolve4("www.farm.test"));
show("trailing dot", await resolver.resolve6("farm.test."));
server.close();
