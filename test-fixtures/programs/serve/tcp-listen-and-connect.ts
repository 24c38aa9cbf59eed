// Bun.listen and Bun.connect: per-socket data, closing, and writing more than the kernel will take at once.
const payload = new Uint8Array(16_000_000);
const serverClosed = Promise.withResolvers<void>();
let shortWrite = false;

function pump(socket: Bun.Socket<{ sent: number }>) {
  socket.data.sent += socket.write(payload.subarray(socket.data.sent));
  if (socket.data.sent < payload.length) shortWrite = true;
  else socket.end();
}
const listener = Bun.listen<{ sent: number }>({
  hostname: "127.0.0.1",
  port: 0,
  socket: {
    open(socket) {
      socket.data = { sent: 0 };
    },
    data(socket, data) {
      console.log(`server got "${data}" from ${socket.remoteAddress}`);
      pump(socket);
    },
    drain(socket) {
      if (shortWrite && socket.data.sent < payload.length) pump(socket);
    },
    close: () => serverClosed.resolve(),
  },
});
const address = { hostname: "127.0.0.1", port: listener.port };

const clientClosed = Promise.withResolvers<number>();
const client = await Bun.connect({
  ...address,
  data: { received: 0 },
  socket: {
    data(socket, data) {
      socket.data.received += data.length;
    },
    close: socket => clientClosed.resolve(socket.data.received),
  },
});
console.log("remote port matches:", client.remotePort === listener.port, "bytes written:", client.write("gö"));
console.log("client received:", await clientClosed.promise, "needed drain:", shortWrite);
await serverClosed.promise;

listener.stop(true);
await Bun.connect({ ...address, socket: { data() {} } }).catch(error => console.log("after stop:", error.code));
