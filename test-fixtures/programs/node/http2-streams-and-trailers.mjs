import { once } from "node:events";
import http2 from "node:http2";
import { ca, cert, key } from "./_support/certificates.mjs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const server = http2.createServer();
server.on("stream", (stream, headers) => {
  if (headers[":path"] === "/refuse") return stream.respond({ ":status": 403 }, { endStream: true });
  let size = 0;
  stream
    .on("data", chunk => (size += chunk.length))
    .on("end", () => {
      stream.respond({ ":status": 200, "x-path": headers[":path"] }, { waitForTrailers: true });
      stream.on("wantTrailers", () => stream.sendTrailers({ "x-size": size }));
      stream.end(headers[":method"]);
    });
});
await once(server.listen(0, "127.0.0.1"), "listening");
const client = http2.connect(`http://127.0.0.1:${server.address().port}`);

async function upload(path, size) {
  const stream = client.request({ ":method": "POST", ":path": path });
  stream.end(Buffer.alloc(size));
  const [[headers], [trailers], body] = await Promise.all([
    once(stream, "response"),
    once(stream, "trailers"),
    stream.toArray(),
  ]);
  return [stream.id, headers[":status"], headers["x-path"], body.join(""), trailers["x-size"]];
}
for (const result of await Promise.all([upload("/large", 200_000), upload("/small", 3)])) show("stream", result);
const refused = client.request({ ":path": "/refuse" });
show("headers only", [(await once(refused, "response"))[0][":status"], await refused.toArray()]);
client.close();
server.close();

const secure = http2.createSecureServer({ cert, key }, (req, res) =>
  res.end(`${req.httpVersion} ${req.scheme} ${req.url}`),
);
await once(secure.listen(0, "127.0.0.1"), "listening");
const overTls = http2.connect(`https://127.0.0.1:${secure.address().port}`, { ca, servername: "localhost" });
show("over TLS", [(await overTls.request({ ":path": "/compat" }).toArray()).join(""), overTls.alpnProtocol]);
overTls.close();
secure.close();
