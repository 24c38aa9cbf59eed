const next = target =>
  new Promise(done => {
    target.onmessage = done;
  });

const { port1, port2 } = new MessageChannel();
const message = { list: [1] };
port1.postMessage(message);
message.list.push("added after sending");
port1.postMessage("second");
const received = [];
await new Promise(done => {
  port2.onmessage = event => received.push(event.data) === 2 && done();
  console.log("delivered synchronously:", received.length > 0);
});
console.log("queued, copied and in order:", JSON.stringify(received));

const reply = new MessageChannel();
const buffer = Uint8Array.of(4, 5).buffer;
port2.postMessage(buffer, [buffer, reply.port2]);
const event = await next(port1);
console.log("transferred:", buffer.byteLength, new Uint8Array(event.data).join(), "ports:", event.ports.length);
event.ports[0].postMessage("over the transferred port");
console.log("reply:", (await next(reply.port1)).data);
for (const port of [port1, port2, reply.port1, event.ports[0]]) port.close();

const [sender, one, two, stranger] = ["news", "news", "news", "sport"].map(name => new BroadcastChannel(name));
sender.onmessage = stranger.onmessage = () => console.log("never");
sender.postMessage(new Map([["headline", "rain"]]));
const heard = await Promise.all([next(one), next(two)]);
console.log(`broadcast on ${sender.name}:`, heard.map(({ data }) => data.get("headline")).join());
for (const channel of [sender, one, two, stranger]) channel.close();
try {
  sender.postMessage("late");
} catch (error) {
  console.log("after close:", error.name);
}
