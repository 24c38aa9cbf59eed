// Where Bun only drops the connection, bunj first sends the close code that RFC 6455 gives for the fault.
let closed = Promise.withResolvers<number>();
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch: (request, self) => void self.upgrade(request),
  websocket: {
    maxPayloadLength: 2000,
    perMessageDeflate: true,
    message(ws, message) {
      if (message === "throw") throw new Error("in a handler");
      if (message === "bye") ws.close(4000, "asked");
      else ws.send(message);
    },
    error: () => {},
    close: (_, code) => closed.resolve(code),
  },
});
const handshake =
  "GET / HTTP/1.1\r\nHost: a\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
const frame = (first: number, ...payload: number[]) => [first, 0x80 | payload.length, 0, 0, 0, 0, ...payload];

async function sendRaw(label: string, ...frames: number[][]) {
  closed = Promise.withResolvers();
  const answer = Promise.withResolvers<number[]>();
  const socket = await Bun.connect({
    hostname: "127.0.0.1",
    port: server.port,
    socket: {
      data: (self, data) =>
        data.includes("HTTP/1.1 101") ? void self.write(Uint8Array.from(frames.flat())) : answer.resolve([...data]),
    },
  });
  socket.write(handshake);
  const [first, , ...payload] = await answer.promise;
  socket.end();
  console.log(
    `${label}:`,
    first === 0x88 ? `closed ${payload[0] * 256 + payload[1]}` : String.fromCharCode(...payload),
    await closed.promise,
  );
}
await sendRaw("fragments", frame(0x01, 97), frame(0x00, 98), frame(0x80, 99));
await sendRaw("not UTF-8", frame(0x81, 0xff));
await sendRaw("unmasked", [0x81, 1, 97]);
await sendRaw("reserved bit", frame(0xa1, 97));

async function send(label: string, ...messages: string[]) {
  closed = Promise.withResolvers();
  const client = new WebSocket(server.url);
  client.onopen = () => {
    for (const message of messages) client.send(message);
  };
  const { code, reason } = await new Promise<CloseEvent>(done => client.addEventListener("close", done));
  console.log(`${label}:`, code, reason, await closed.promise);
}
await send("small on the wire, too big unpacked", "x".repeat(100_000));
await send("a handler throws, and the socket lives", "throw", "bye");
await server.stop();
