import { Resolver } from "node:dns/promises";
import { show } from "./_support/report.mjs";
import { aim, startServer } from "./_support/server.mjs";

const server = await startServer({
  "small.test": [["A", "192.0.2.1"]],
  "crowd.test": Array.from({ length: 100 }, (_, n) => ["A", `198.51.100.${n}`]),
  "essay.test": [["TXT", ["a", "b", "c", "d"].map(letter => letter.repeat(255))]],
});
const resolver = aim(new Resolver(), server);
const transports = () => [...new Set(server.queries.splice(0))];

show("small", await resolver.resolve4("small.test"), transports());
const crowd = await resolver.resolve4("crowd.test");
show("many addresses", crowd.length, crowd[0], crowd.at(-1), transports());
const essay = (await resolver.resolveTxt("essay.test")).flat();
show(
  "long text",
  essay.map(chunk => `${chunk[0]} x ${chunk.length}`),
  transports(),
);
server.close();
