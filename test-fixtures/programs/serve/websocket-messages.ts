// Upgrading, messages of both kinds, ping and closing, seen from both ends.
const serverClosed = Promise.withResolvers<string>();
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch(request, server) {
    const user = new URL(request.url).searchParams.get("user");
    if (user && server.upgrade(request, { data: { user }, headers: { "Sec-WebSocket-Protocol": "v2" } })) return;
    return new Response("no upgrade", { status: 400 });
  },
  websocket: {
    open: ws => void ws.send(`welcome ${ws.data.user} from ${ws.remoteAddress}`),
    message: (ws, message) => void (message === "ping me" ? ws.ping("probe") : ws.send(message)),
    pong: (ws, data) => void ws.send(`pong carried ${data}`),
    close: (ws, code, reason) => serverClosed.resolve(`${ws.data.user} ${code} ${reason}`),
  },
});
const next = (socket: WebSocket, type: string) =>
  new Promise<any>(done => socket.addEventListener(type, done, { once: true }));

const client = new WebSocket(`ws://127.0.0.1:${server.port}/?user=ann`, ["v1", "v2"]);
const exchange = async (message: any) => {
  client.send(message);
  return (await next(client, "message")).data;
};
console.log("state at first:", client.readyState);
console.log(
  "greeting:",
  (await next(client, "message")).data,
  "state:",
  client.readyState,
  "protocol:",
  client.protocol,
);
console.log("text:", await exchange("héllo 😀"));
console.log("binary by default is a Buffer:", Buffer.isBuffer(await exchange(Uint8Array.of(1))));
client.binaryType = "arraybuffer";
console.log("binary:", new Uint8Array(await exchange(Uint8Array.of(1, 2))).join());
console.log("large:", (await exchange("x".repeat(200_000))).length);
console.log("ping:", await exchange("ping me"), "open sockets:", server.pendingWebSockets);

const closing = next(client, "close");
client.close(4001, "bye");
const { code, wasClean } = await closing;
console.log("client close:", code, wasClean, client.readyState, "server close:", await serverClosed.promise);

const refused = new WebSocket(`ws://127.0.0.1:${server.port}/`);
const events = await Promise.all([next(refused, "error"), next(refused, "close")]);
console.log("refused upgrade:", events.map(event => event.type).join(), events[1].wasClean);
console.log("ordinary request:", (await fetch(`${server.url}?user=bob`)).status);
await server.stop(true);
