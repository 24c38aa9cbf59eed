import { Resolver } from "node:dns/promises";
import { settle, show } from "./_support/report.mjs";
import { aim, startServer } from "./_support/server.mjs";

const server = await startServer({
  "bare.test": [["A", "192.0.2.1"]],
  "broken.test": "SERVFAIL",
  "private.test": "REFUSED",
  "odd.test": "NOTIMP",
  "garbled.test": "FORMERR",
  "mute.test": "SILENT",
});
const resolver = aim(new Resolver({ tries: 1 }), server);
const describe = error => [error instanceof Error, error.code, error.syscall, error.hostname];
const failure = (label, query) => settle(label, () => query.catch(describe));

await failure("no such name", resolver.resolve4("absent.test"));
// Node.js reports a name without such a record as ENODATA, and Bun as ENOTFOUND.
show(
  "no such record",
  await resolver.resolveMx("bare.test").catch(error => ["ENODATA", "ENOTFOUND"].includes(error.code)),
);
await failure("server failure", resolver.resolveTxt("broken.test"));
await failure("refused", resolver.resolve6("private.test"));
await failure("not implemented", resolver.resolveSrv("odd.test"));
await failure("format error", resolver.resolveNs("garbled.test"));
show("label too long", await resolver.resolve4(`${"x".repeat(64)}.test`).catch(error => error.syscall));
show("message", await resolver.resolve4("absent.test").catch(error => error.message));
await settle("unknown record type", () => resolver.resolve("bare.test", "WKS"));
await settle("name is a number", () => resolver.resolve4(42));
await failure("timeout", aim(new Resolver({ timeout: 100, tries: 1 }), server).resolve4("mute.test"));

const arrived = server.nextQuery();
const waiting = Promise.all([
  resolver.resolve4("mute.test").catch(describe),
  resolver.resolveTxt("mute.test").catch(describe),
]);
await arrived;
resolver.cancel();
show("cancelled", await waiting);
show("usable after cancel", await resolver.resolve4("bare.test"));
server.close();
