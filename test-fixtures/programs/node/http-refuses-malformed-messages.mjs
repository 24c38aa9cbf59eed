import { once } from "node:events";
import http from "node:http";
import net from "node:net";

const server = http.createServer(async (req, res) => {
  req.on("error", () => {});
  const body = await req.toArray().catch(() => []);
  res.sendDate = false;
  res.end(JSON.stringify([req.url, body.join(""), req.trailers, req.headers.cookie]));
});
server.on("clientError", (error, socket) => socket.end(error.code));
await once(server.listen(0, "127.0.0.1"), "listening");

const head = "POST / HTTP/1.1\r\nHost: a\r\n";
for (const [label, text] of Object.entries({
  "not HTTP": "\x16\x03\x01",
  "two lengths": `${head}Content-Length: 1\r\nContent-Length: 1\r\n\r\nx`,
  "length and coding": `${head}Content-Length: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n`,
  "signed length": `${head}Content-Length: +1\r\n\r\nx`,
  "space before colon": `${head}Name : 1\r\n\r\n`,
  "bad chunk size": `${head}Transfer-Encoding: chunked\r\n\r\nzz\r\n`,
  "huge header": `${head}Name: ${"x".repeat(20_000)}\r\n\r\n`,
  pipelined: `${head}Transfer-Encoding: chunked\r\n\r\n2\r\nhi\r\n0\r\nSum: 7\r\n\r\nGET /next HTTP/1.0\r\nCookie: a=1\r\nCookie: b=2\r\n\r\n`,
})) {
  const socket = net.connect(server.address().port, "127.0.0.1");
  socket.write(text);
  console.log(label, JSON.stringify((await socket.toArray()).join("")));
}
server.close();
