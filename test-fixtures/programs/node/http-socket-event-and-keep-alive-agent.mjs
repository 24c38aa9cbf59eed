import { once } from "node:events";
import http from "node:http";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

let connections = 0;
const server = http.createServer((req, res) => req.url === "/hang" || res.end(req.headers.connection));
server.keepAliveTimeout = 60_000;
server.on("connection", () => connections++);
await once(server.listen(0, "127.0.0.1"), "listening");
const target = { host: "127.0.0.1", port: server.address().port };

async function get(agent) {
  const events = [];
  const request = http.get({ ...target, agent });
  for (const name of ["socket", "response"]) request.on(name, () => events.push(name));
  const [response] = await once(request, "response");
  const body = (await response.toArray()).join("");
  await new Promise(setImmediate);
  return { events, body, reused: request.reusedSocket };
}

const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
show("first", await get(agent));
show("second", await get(agent));
await Promise.all([get(agent), get(agent), get(agent)]);
show("connections for five requests", [connections, Object.values(agent.freeSockets).flat().length]);
agent.destroy();
show("without keep-alive", await get(new http.Agent({ keepAlive: false })));
show("connections", connections);

const abandoned = http.request({ ...target, path: "/hang", agent: false });
const [socket] = await once(abandoned, "socket");
show("socket arrives before end()", [typeof socket.write, abandoned.socket === socket]);
abandoned.destroy();
show("destroyed", (await once(abandoned, "error"))[0].code);
server.close();
server.closeAllConnections();
