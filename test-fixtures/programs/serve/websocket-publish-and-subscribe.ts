// ws.publish reaches a topic's other subscribers; server.publish reaches all of them.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch: (request, server) => void server.upgrade(request),
  websocket: {
    perMessageDeflate: true,
    open: ws => void ws.subscribe("everyone"),
    message(ws, message) {
      const [command, topic, text] = String(message).split(" ");
      if (command === "join") ws.subscribe(topic);
      if (command === "leave") ws.unsubscribe(topic);
      if (command === "say") ws.publish(topic, text);
      ws.send(`done ${ws.isSubscribed(topic)}`);
    },
  },
});

async function connect(name: string) {
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}`);
  const heard: string[] = [];
  let acknowledge: (text: string) => void;
  const closed = new Promise<CloseEvent>(done => {
    socket.onclose = done;
  });
  socket.onmessage = ({ data }) => {
    if (data === "end") socket.close();
    else if (data.startsWith("done")) acknowledge(data);
    else heard.push(data.length > 99 ? `${data.length} characters` : data);
  };
  await new Promise(done => {
    socket.onopen = done;
  });
  return {
    name,
    heard,
    closed,
    send: (text: string) =>
      new Promise(done => {
        acknowledge = done;
        socket.send(text);
      }),
  };
}
const [ann, bob, cat] = [await connect("ann"), await connect("bob"), await connect("cat")];

console.log(
  "join:",
  await ann.send("join chess"),
  await bob.send("join chess"),
  "count:",
  server.subscriberCount("chess"),
);
await ann.send("say chess from-ann");
await cat.send("say chess from-an-outsider");
console.log("leave:", await bob.send("leave chess"), "count:", server.subscriberCount("chess"));
console.log("published:", server.publish("chess", "from-server") > 0, "to nobody:", server.publish("golf", "lost"));
server.publish("everyone", "compress me ".repeat(50_000), true);
server.publish("everyone", "end");

for (const { name, heard, closed } of [ann, bob, cat])
  console.log(name, await closed.then(() => JSON.stringify(heard)));
await server.stop(true);
