import { once } from "node:events";
import net from "node:net";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

show("isIP", ["1.2.3.4", "01.2.3.4", "::", "1::2::3", "::ffff:1.2.3.4", "fe80::1%eth0", "1:2:3:4:5:6:7"].map(net.isIP));
show("parsed", net.SocketAddress.parse("[1:0:0:2:0:0:0:3]:8080"));
const list = new net.BlockList();
list.addSubnet("10.0.0.0", 8);
list.addRange("::1", "::f", "ipv6");
show("blocked", [list.check("10.9.8.7"), list.check("::ffff:10.0.0.1", "ipv6"), list.check("::10", "ipv6")]);

const server = net.createServer(socket => socket.end("abcdefg"));
await once(server.listen(0, "127.0.0.1"), "listening");
const pieces = [];
const socket = net.connect({
  host: "example.test",
  port: server.address().port,
  lookup: (_name, _options, done) =>
    done(
      null,
      ["127.0.0.2", "127.0.0.1"].map(address => ({ address, family: 4 })),
    ),
  onread: { buffer: Buffer.alloc(3), callback: (count, buffer) => pieces.push(buffer.toString("utf8", 0, count)) },
});
socket.on("connectionAttemptFailed", (address, _port, _family, error) => show("failed", [address, error.code]));
await once(socket, "close");
show("read", [pieces, socket.bytesRead]);
server.close();
