import { once } from "node:events";
import net from "node:net";
import { text } from "node:stream/consumers";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

// Answers only once the client has finished sending.
const server = net.createServer({ allowHalfOpen: true }, socket => {
  let total = 0;
  socket.on("data", chunk => (total += chunk.length)).on("end", () => socket.end(`got ${total}`));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port, address, family } = server.address();
show("address", [address, family, port > 0, server.listening]);

const client = net.connect(port, "127.0.0.1").setEncoding("utf8");
const events = [];
for (const name of ["connect", "ready", "end", "close"]) client.on(name, () => events.push(name));
show("connecting", [client.connecting, client.readyState]);
await once(client, "connect");
show("peer", [client.remoteAddress, client.remotePort === port, client.readyState]);
for (let i = 0; i < 32; i++) if (!client.write(Buffer.alloc(256 * 1024))) await once(client, "drain");
client.end().on("data", reply => show("reply", reply));
show("closed with an error", (await once(client, "close"))[0]);
show("events", [events, client.bytesWritten, client.bytesRead]);

const [inUse] = await once(net.createServer().listen(port, "127.0.0.1"), "error");
show("port in use", [inUse.code, inUse.syscall]);
await once(server.close(), "close");

const local = net.createServer(socket => socket.pipe(socket));
await once(local.listen("echo.sock"), "listening");
show("unix echo", [local.address(), await text(net.connect("echo.sock").end("ping"))]);
await once(local.close(), "close");
const [absent] = await once(net.connect("absent.sock"), "error");
show("no such socket", [absent.code, absent.syscall]);
show("isIP", ["127.0.0.1", "::1", "127.0.0.256"].map(net.isIP));
