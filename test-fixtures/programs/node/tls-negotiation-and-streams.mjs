import { once } from "node:events";
import net from "node:net";
import { duplexPair } from "node:stream";
import tls from "node:tls";
import { ca, cert, key } from "./_support/certificates.mjs";

function collect(socket) {
  const chunks = [];
  socket.on("data", chunk => chunks.push(chunk));
  return once(socket, "end").then(() => `${Buffer.concat(chunks)}`);
}

/** The server answers only after the client has finished sending. */
async function answer(socket) {
  socket.on("error", () => {});
  const request = await collect(socket);
  setImmediate(() => {
    socket.write(`${request.length} bytes`);
    socket.write(" for");
    socket.end(` ${socket.isSessionReused() ? "a known client" : socket.servername}`);
  });
}

async function serve(options) {
  const server = tls.createServer({ allowHalfOpen: true, ...options }, answer).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { host: "127.0.0.1", port: server.address().port, servername: "localhost", ca };
}

async function talk(label, options, describe = () => "") {
  const socket = tls.connect(options);
  let session;
  socket.once("session", given => {
    session = given;
  });
  socket.end("x".repeat(100_000));
  try {
    await once(socket, "secureConnect");
    console.log(`${label}:`, describe(socket), await collect(socket));
  } catch (error) {
    console.log(`${label}:`, error.message.match(/alert [a-z ]+/)?.[0] ?? error.code);
  }
  return session;
}

const plain = await serve({ cert, key });
for (const maxVersion of ["TLSv1.3", "TLSv1.2"]) {
  const session = await talk(maxVersion, { ...plain, maxVersion }, socket => socket.isSessionReused());
  await talk("resumed", { ...plain, maxVersion, session }, socket => socket.isSessionReused());
}
const ciphers = "ECDHE+AESGCM:!AES256";
await talk("ciphers", { ...plain, maxVersion: "TLSv1.2", ciphers }, socket => socket.getCipher().name);
await talk("own check", { ...plain, checkServerIdentity: () => Object.assign(new Error(), { code: "PINNED" }) });
await talk("too old", { ...(await serve({ cert, key, minVersion: "TLSv1.3" })), maxVersion: "TLSv1.2" });
await talk("upgraded while connecting", { ...plain, socket: net.connect(plain.port, plain.host) });

const choosy = await serve({
  SNICallback: (name, done) =>
    setImmediate(done, name === "localhost" ? null : new Error(), tls.createSecureContext({ cert, key })),
  ALPNCallback: ({ protocols }) => protocols.find(name => name.startsWith("b")),
});
await talk("chosen late", { ...choosy, ALPNProtocols: ["a", "b2"] }, socket => socket.alpnProtocol);
await talk("no protocol", { ...choosy, ALPNProtocols: ["a"] });
await talk("no certificate from the client", await serve({ cert, key, ca, requestCert: true }));

const [near, far] = duplexPair();
answer(new tls.TLSSocket(far, { isServer: true, cert, key }));
await talk("over a duplex", { socket: near, ca, servername: "localhost" }, socket => {
  const leaf = socket.getPeerCertificate(true);
  return [
    leaf.issuerCertificate.issuerCertificate === leaf.issuerCertificate,
    socket.exportKeyingMaterial(7, "a").length,
  ];
});
