import { once } from "node:events";
import net from "node:net";
import { text } from "node:stream/consumers";
import tls from "node:tls";
import { ca, cert, key } from "./_support/certificates.mjs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

// Both ends talk in the clear first, then wrap the same connection in TLS.
const server = net.createServer(plain => {
  plain.once("data", command => {
    plain.write(`${command} accepted`);
    const secure = new tls.TLSSocket(plain, { isServer: true, secureContext: tls.createSecureContext({ cert, key }) });
    secure.once("data", secret => secure.end([...String(secret)].reverse().join("")));
  });
});
await once(server.listen(0, "127.0.0.1"), "listening");

for (const secret of ["stressed", "drawer", "lever"]) {
  const plain = net.connect(server.address().port, "127.0.0.1");
  plain.write("UPGRADE");
  show("in the clear", String((await once(plain, "data"))[0]));
  const secure = tls.connect({ socket: plain, ca, servername: "localhost" });
  await once(secure, "secureConnect");
  show("secured", [secure.encrypted, secure.authorized, secure.getPeerCertificate().subject.CN]);
  secure.write(secret);
  show("encrypted reply", await text(secure));
}
await once(server.close(), "close");
