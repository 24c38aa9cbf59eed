import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { request } from "undici";
import Client, { WebSocketServer } from "ws";

const server = createServer((incoming, response) => response.end(JSON.stringify([incoming.method, incoming.url])));
const sockets = new WebSocketServer({ server, path: "/echo", maxPayload: 100_000 });
sockets.on("connection", socket => {
  socket.on("message", (data, binary) => socket.send(data, { binary }));
  socket.on("error", error => console.log(error.code));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `127.0.0.1:${server.address().port}`;

const client = new Client(`ws://${origin}/echo`, ["chat"]);
await once(client, "open");
for (const data of ["é", Buffer.alloc(300, 1), Buffer.alloc(70_000, 2)]) {
  client.send(data);
  const [echo, binary] = await once(client, "message");
  console.log(client.protocol, echo.equals(Buffer.from(data)), binary);
}
client.send("two ", { fin: false });
client.ping("between");
client.send("parts");
console.log((await Promise.all([once(client, "pong"), once(client, "message")])).join(" "));
client.send(Buffer.alloc(100_001));
console.log((await once(client, "close"))[0]);

const standard = new WebSocket(`ws://${origin}/echo`);
await once(standard, "open");
standard.send("from the global");
console.log((await once(standard, "message"))[0].data, sockets.clients.size > 0);
standard.close(4000, "done");
console.log((await once(standard, "close"))[0].code);
console.log((await once(new Client(`ws://${origin}/other`), "error"))[0].message);

const { statusCode, body } = await request(`http://${origin}/a`, { method: "POST", query: { b: [1, 2] } });
console.log(statusCode, (await body.json()).join(" "), createRequire(import.meta.url)("ws") === Client);
server.closeAllConnections();
server.close();
