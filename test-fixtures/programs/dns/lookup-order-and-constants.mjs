import dns from "node:dns";
import promises from "node:dns/promises";
import { promisify } from "node:util";
import { attempt, settle, show } from "./_support/report.mjs";

const lookup = (...args) => new Promise(resolve => dns.lookup(...args, (...results) => resolve(results)));
show("localhost", await lookup("localhost", 4), await lookup("localhost", { family: "IPv4" }));
show("literals", await lookup("127.0.0.5"), await lookup("::1"), await lookup("127.0.0.5", { all: true }));
show("promises", await promises.lookup("::1"), await promisify(dns.lookup)("127.0.0.1"));
show("ipv4first", (await promises.lookup("localhost", { all: true, order: "ipv4first" }))[0]);
show("verbatim false", await promises.lookup("localhost", { verbatim: false }));
await settle("lookupService", async () =>
  Object.entries(await promises.lookupService("127.0.0.1", 22)).map(([key, value]) => [key, typeof value]),
);
attempt("bad family", () => dns.lookup("localhost", { family: 5 }, () => {}));
attempt("bad hints", () => dns.lookup("localhost", { hints: 1 << 20 }, () => {}));
attempt("bad order", () => dns.lookup("localhost", { order: "random" }, () => {}));
attempt("no callback", () => dns.lookup("localhost"));
attempt("lookupService of a name", () => dns.lookupService("localhost", 22, () => {}));
attempt("lookupService bad port", () => dns.lookupService("127.0.0.1", 70000, () => {}));

show("default order", dns.getDefaultResultOrder());
for (const order of ["ipv4first", "ipv6first", "verbatim", "shuffled"]) {
  attempt(`set ${order}`, () => {
    dns.setDefaultResultOrder(order);
    return dns.getDefaultResultOrder();
  });
}
show("hints", dns.ADDRCONFIG, dns.V4MAPPED, dns.ALL);
const codes =
  `NODATA FORMERR SERVFAIL NOTFOUND NOTIMP REFUSED BADQUERY BADNAME BADFAMILY BADRESP CONNREFUSED TIMEOUT EOF FILE NOMEM
  DESTRUCTION BADSTR BADFLAGS NONAME BADHINTS NOTINITIALIZED LOADIPHLPAPI ADDRGETNETWORKPARAMS CANCELLED`.split(/\s+/);
show("codes", codes.map(name => dns[name]).join(" "));
show(
  "same in promises",
  dns.promises === promises,
  codes.every(name => promises[name] === dns[name]),
);
