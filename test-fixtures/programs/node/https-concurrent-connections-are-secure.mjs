import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { ca, cert, key } from "./_support/certificates.mjs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const state = req =>
  JSON.stringify({ encrypted: req.socket.encrypted === true, established: req.socket._secureEstablished === true });
const get = async (client, options) => (await (await once(client.get(options), "response"))[0].toArray()).join("");

// Holds every request until all have arrived, so that the connections overlap.
const held = [];
const secure = https.createServer({ cert, key }, (req, res) => {
  if (held.push({ req, res, early: state(req) }) < 6) return;
  for (const one of held) one.res.end(`${one.early} then ${state(one.req)}`);
});
const plain = http.createServer((req, res) => res.end(state(req)));
await once(secure.listen(0, "127.0.0.1"), "listening");
await once(plain.listen(0, "127.0.0.1"), "listening");
const target = { host: "127.0.0.1", port: secure.address().port, agent: false };

show("without the authority", await get(https, target).catch(error => error.code));
const answers = await Promise.all(Array.from({ length: 6 }, () => get(https, { ...target, ca })));
show("answers", answers.length);
for (const answer of new Set(answers)) console.log(`https: ${answer}`);
console.log(`http: ${await get(http, { ...target, port: plain.address().port })}`);
secure.close();
plain.close();
