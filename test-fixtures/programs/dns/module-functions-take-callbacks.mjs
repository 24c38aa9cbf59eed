import dns from "node:dns";
import { attempt, show } from "./_support/report.mjs";
import { aim, startServer, tidy } from "./_support/server.mjs";

const server = await startServer({
  "mill.test": [
    ["A", "192.0.2.4", 90],
    ["AAAA", "2001:db8:0:0:0:0:0:4"],
    ["MX", [1, "mx.test"]],
    ["NS", "ns.test"],
    ["TXT", ["hi"]],
    ["SOA", ["ns.test", "me.test", 9, 8, 7, 6, 5]],
    ["SRV", [0, 0, 80, "web.test"]],
    ["CAA", [0, "issuewild", ";"]],
    ["PTR", "p.test"],
    ["NAPTR", [1, 2, "u", "E2U+sip", "!^.*$!sip:me@mill.test!", ""]],
  ],
  "box.test": [["A", "192.0.2.5"]],
  "alias.test": [["CNAME", "mill.test"]],
  "4.2.0.192.in-addr.arpa": [["PTR", "mill.test"]],
});
const call = (on, method, ...args) =>
  new Promise(resolve =>
    on[method](...args, (error, result) => resolve([error === null ? null : error.code, tidy(result)])),
  );
aim(dns, server);
for (const suffix of ["", "4", "6", "Mx", "Ns", "Txt", "Soa", "Srv", "Caa", "Ptr", "Naptr"]) {
  show(`resolve${suffix}`, ...(await call(dns, `resolve${suffix}`, "mill.test")));
}
show("resolveCname", ...(await call(dns, "resolveCname", "alias.test")));
show("resolveAny", ...(await call(dns, "resolveAny", "box.test")));
show("reverse", ...(await call(dns, "reverse", "192.0.2.4")));
show("with a type", ...(await call(dns, "resolve", "mill.test", "TXT")));
show("with ttl", ...(await call(dns, "resolve4", "mill.test", { ttl: true })));
show("failure", ...(await call(dns, "resolve4", "absent.test")));
show("Resolver", ...(await call(aim(new dns.Resolver(), server), "resolveMx", "mill.test")));
show("promises", await aim(dns.promises, server).resolve4("mill.test"));
attempt("no callback", () => dns.resolve4("mill.test"));
server.close();
