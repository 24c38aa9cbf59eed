// A connected plain socket can switch to TLS.
const cert = await Bun.file("_support/cert.pem").text();
const listener = Bun.listen({
  hostname: "127.0.0.1",
  port: 0,
  tls: { cert, key: Bun.file("_support/key.pem") },
  socket: { data: (socket, data) => void socket.end(String(data).toUpperCase()) },
});
const connect = () => Bun.connect({ hostname: "127.0.0.1", port: listener.port, socket: { data() {} } });

const plain = await connect();
await new Promise<void>(done =>
  plain.upgradeTLS({
    data: { label: "secure" },
    tls: { ca: cert, serverName: "localhost" },
    socket: {
      handshake(socket, success) {
        console.log(
          "handshake:",
          success,
          "authorized:",
          socket.authorized,
          "peer:",
          socket.getPeerCertificate().subject.CN,
        );
        socket.write("whisper");
      },
      data: (socket, data) => console.log(`${socket.data.label} answer: ${data}`),
      close: () => done(),
    },
  }),
);

const other = await connect();
try {
  other.upgradeTLS({ tls: { cert: "not a certificate", key: "not a key" }, socket: { data() {} } });
} catch (error) {
  console.log("bad credentials throw:", error instanceof Error);
}
other.end();
listener.stop(true);
