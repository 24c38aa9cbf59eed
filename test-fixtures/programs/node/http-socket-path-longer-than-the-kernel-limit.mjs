import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

// A socket address holds about 108 bytes. Bun, unlike Node, reaches a socket whose folder is deeper than that.
const folder = `${process.cwd()}/${"deep-folder/".repeat(12)}`;
const socketPath = `${folder}api.sock`;
fs.mkdirSync(folder, { recursive: true });
show("too long for the kernel", socketPath.length > 108);

const server = http.createServer((req, res) => res.end(`served ${req.url}`));
await once(server.listen(socketPath), "listening");
show("created where asked", fs.statSync(socketPath).isSocket());

const [response] = await once(http.get({ socketPath, path: "/ping", agent: false }), "response");
show("response", [response.statusCode, (await response.toArray()).join("")]);
server.close();
