const cluster = require("node:cluster");
const dgram = require("node:dgram");

if (cluster.isPrimary) {
  const worker = cluster.fork();
  worker.on("listening", ({ addressType, address, port }) => {
    console.log(addressType, address);
    const client = dgram.createSocket("udp4");
    client.send("hello", port, address, () => client.close());
  });
  worker.on("message", text => {
    console.log(text);
    worker.disconnect();
  });
  worker.on("exit", code => console.log(code, worker.exitedAfterDisconnect));
} else {
  dgram.createSocket("udp4", text => process.send(`got ${text}`)).bind(0, "127.0.0.1");
}
