import { once } from "node:events";
import http from "node:http";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const read = async message => Buffer.concat(await message.toArray()).toString();

const server = http.createServer(async (req, res) => {
  if (req.url === "/empty") return res.writeHead(204).end();
  if (req.url === "/pieces") {
    res.write("one ");
    return setImmediate(() => res.end("two"));
  }
  if (req.url === "/drop") return req.socket.destroy();
  const body = await read(req);
  res.setHeader("Set-Cookie", ["a=1", "b=2"]);
  res.statusCode = 201;
  res.statusMessage = "Stored";
  res.end(
    [req.method, req.url, req.httpVersion, req.headers["x-tag"], req.headers["transfer-encoding"], body].join("|"),
  );
  try {
    res.setHeader("Late", "1");
  } catch (error) {
    show("late header", [res.headersSent, error.code]);
  }
});
await once(server.listen(0, "127.0.0.1"), "listening");
const base = `http://127.0.0.1:${server.address().port}`;

const post = http.request(`${base}/items?x=1`, { method: "POST", headers: { "X-Tag": ["red", "blue"] } });
post.write("hello ");
post.end("server");
const [created] = await once(post, "response");
show("status", [created.statusCode, created.statusMessage]);
show("headers", [
  created.headers["set-cookie"],
  created.headers["content-length"],
  created.rawHeaders.includes("Set-Cookie"),
]);
show("body", [await read(created), created.complete]);

for (const [method, path] of [
  ["GET", "/pieces"],
  ["GET", "/empty"],
  ["HEAD", "/pieces"],
]) {
  const [res] = await once(http.request(base + path, { method }).end(), "response");
  show(`${method} ${path}`, [res.statusCode, res.headers["transfer-encoding"], await read(res)]);
}
show("dropped connection", (await once(http.get(`${base}/drop`), "error"))[0].code);
show("tables", [http.STATUS_CODES[418], http.METHODS.includes("PATCH")]);
server.close();
