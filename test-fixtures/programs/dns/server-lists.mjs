import dns from "node:dns";
import { attempt, fails, show } from "./_support/report.mjs";

// Nothing here sends a query.
const resolver = new dns.Resolver(),
  other = new dns.Resolver(),
  defaults = dns.getServers().join();
const set = servers => {
  resolver.setServers(servers);
  return resolver.getServers();
};
attempt("plain", () => set(["127.0.0.2", "::1"]));
attempt("with ports", () => set(["127.0.0.2:1053", "[::1]:1053"]));
attempt("port 53 is dropped", () => set(["127.0.0.2:53", "[::1]:53", "[0:0:0:0:0:0:0:1]:54"]));
attempt("host name", () => set(["127.0.0.3", "ns.test"]));
attempt("bad address", () => set(["127.0.0.256"]));
attempt("not an array", () => set("127.0.0.3"));
attempt("not a string", () => set([53]));
show("a rejected list changes nothing", resolver.getServers());
attempt("empty", () => set([]));
show("resolvers are independent", other.getServers().join() === defaults, dns.getServers().join() === defaults);

dns.setServers(["127.0.0.9:5300"]);
show("default resolver", dns.getServers());
attempt("timeout is text", () => new dns.Resolver({ timeout: "1" }));
attempt("timeout below -1", () => new dns.Resolver({ timeout: -2 }));
attempt("no tries", () => new dns.Resolver({ tries: 0 }));
fails("setLocalAddress", () => resolver.setLocalAddress("127.0.0.1", "::1"));
fails("setLocalAddress of a name", () => resolver.setLocalAddress("here"));
