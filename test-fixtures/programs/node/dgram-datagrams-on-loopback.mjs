import dgram from "node:dgram";
import { once } from "node:events";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const server = dgram.createSocket("udp4", (message, from) => {
  server.send([`${from.size}:`, message], from.port, from.address);
});
await once(server.bind(0, "127.0.0.1"), "listening");
const { port, address, family } = server.address();
show("bound", [address, family, port > 0]);

const client = dgram.createSocket("udp4");
await once(client.bind(0, "127.0.0.1"), "listening");
const reply = once(client, "message");
show(
  "sent",
  await new Promise(resolve =>
    client.send(Buffer.from("--slice--"), 2, 5, port, "127.0.0.1", (...all) => resolve(all)),
  ),
);
const [message, from] = await reply;
show("reply", [String(message), from.address, from.family, from.port === port]);

await new Promise(resolve => client.connect(port, "127.0.0.1", resolve));
show("connected", client.remoteAddress().port === port);
client.send("é");
show("connected reply", String((await once(client, "message"))[0]));

const rival = dgram.createSocket("udp4");
show("port in use", (await once(rival.bind(port, "127.0.0.1"), "error"))[0].code);
for (const socket of [rival, client, server]) await once(socket.close(), "close");
try {
  client.send("late");
} catch (error) {
  show("after close", error.code);
}
