import { once } from "node:events";
import http from "node:http";
import WebSocket, { WebSocketServer } from "ws";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const server = http.createServer();
const sockets = new WebSocketServer({ server });
sockets.on("connection", (socket, request) => {
  socket.on("message", (data, isBinary) => {
    if (isBinary) return socket.send(Buffer.from(data).reverse());
    if (String(data) === "bye") return socket.close(4001, "asked to leave");
    for (const peer of sockets.clients) peer.send(`${request.url} says ${data}`);
  });
});
await once(server.listen(0, "127.0.0.1"), "listening");

async function join(name) {
  const client = new WebSocket(`ws://127.0.0.1:${server.address().port}/${name}`);
  await once(client, "open");
  return client;
}
const ann = await join("ann");
const bob = await join("bob");
ann.send("héllo");
show(
  "broadcast",
  (await Promise.all([once(ann, "message"), once(bob, "message")])).map(([data, isBinary]) => [String(data), isBinary]),
);
bob.send(Uint8Array.of(1, 2, 3));
show("binary", await once(bob, "message").then(([data, isBinary]) => [[...data], isBinary]));
ann.ping("beat");
show("pong", String((await once(ann, "pong"))[0]));
for (const client of [ann, bob]) {
  client.send("bye");
  const [code, reason] = await once(client, "close");
  show("closed", [code, String(reason), client.readyState === WebSocket.CLOSED]);
}
sockets.close();
server.close();
