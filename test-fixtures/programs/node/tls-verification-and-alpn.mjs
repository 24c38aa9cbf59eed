import { once } from "node:events";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { ca, cert, key } from "./_support/certificates.mjs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const server = tls.createServer({ cert, key, ALPNProtocols: ["chat/2", "chat/1"] }, socket => {
  socket.on("error", () => {}).end(`name=${socket.servername} protocol=${socket.alpnProtocol}`);
});
await once(server.listen(0, "127.0.0.1"), "listening");

async function connect(options) {
  const socket = tls.connect({ host: "127.0.0.1", port: server.address().port, servername: "localhost", ...options });
  await once(socket, "secureConnect");
  return socket;
}

const trusted = await connect({ ca, ALPNProtocols: ["chat/1"] });
const peer = trusted.getPeerCertificate();
show("trusted", [trusted.authorized, trusted.getProtocol(), trusted.alpnProtocol]);
show("certificate", [peer.subject.CN, peer.issuer.CN, peer.subjectaltname, peer.valid_from]);
show("the server saw", await text(trusted));

show("unknown authority", await connect({}).catch(error => error.code));
show("wrong name", await connect({ ca, servername: "other.test" }).catch(error => error.code));
const unchecked = await connect({ rejectUnauthorized: false });
show("verification off", [unchecked.authorized, unchecked.authorizationError]);
await text(unchecked);
const older = await connect({ ca, maxVersion: "TLSv1.2" });
show("capped version", older.getProtocol());
await text(older);
server.close();
