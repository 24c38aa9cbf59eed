import { once } from "node:events";
import http from "node:http";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const server = http.createServer((_req, res) => res.end("ordinary"));
server.on("upgrade", (req, socket, head) => {
  show("server upgrade", [req.url, req.headers.upgrade, head.length]);
  socket.write("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: shout\r\n\r\n");
  socket.once("data", data => socket.end(String(data).toUpperCase()));
});
server.on("connect", (req, socket) => {
  show("server connect", [req.method, req.url]);
  socket.write("HTTP/1.1 200 Tunnel Ready\r\n\r\n");
  socket.once("data", data => socket.end(`tunnelled ${data}`));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const target = { host: "127.0.0.1", port: server.address().port, agent: false };

const upgrade = http.get({ ...target, path: "/raw", headers: { Connection: "Upgrade", Upgrade: "shout" } });
const [switched, raw] = await once(upgrade, "upgrade");
raw.write("quiet words");
show("client upgrade", [switched.statusCode, switched.headers.upgrade, (await raw.toArray()).join("")]);

const [ready, tunnel] = await once(
  http.request({ ...target, method: "CONNECT", path: "localhost:7" }).end(),
  "connect",
);
tunnel.write("bytes");
show("client connect", [ready.statusCode, ready.statusMessage, (await tunnel.toArray()).join("")]);

const [plain] = await once(http.get(target), "response");
show("plain request", (await plain.toArray()).join(""));
server.close();
