import { once } from "node:events";
import http from "node:http";
import { gzipSync } from "node:zlib";
import axios from "axios";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const cancel = new AbortController();
const server = http.createServer(async (req, res) => {
  if (req.url === "/moved") return res.writeHead(302, { location: "/packed" }).end();
  if (req.url === "/packed")
    return res.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync('{"unpacked":true}'));
  if (req.url === "/broken") return res.writeHead(503).end("try later");
  if (req.url === "/hang") return cancel.abort();
  let body = "";
  for await (const chunk of req) body += chunk;
  res.end(
    JSON.stringify({
      url: req.url,
      type: req.headers["content-type"],
      auth: req.headers.authorization,
      trace: req.headers["x-trace"],
      body,
    }),
  );
});
await once(server.listen(0, "127.0.0.1"), "listening");

const api = axios.create({ baseURL: `http://127.0.0.1:${server.address().port}` });
api.interceptors.request.use(config => {
  config.headers.set("x-trace", "t1");
  return config;
});
show(
  "query and auth",
  (await api.get("/find", { params: { q: "a b", n: 2 }, auth: { username: "u", password: "p" } })).data,
);
show("JSON body", (await api.post("/save", { ok: true })).data);
show("form body", (await api.post("/save", new URLSearchParams({ k: "v w" }))).data);
show("redirect to gzip", (await api.get("/moved")).data);
show("status error", await api.get("/broken").catch(e => [e.code, e.response.status, e.response.data]));
show("cancelled", await api.get("/hang", { signal: cancel.signal }).catch(e => [e.code, axios.isCancel(e)]));
server.close();
server.closeAllConnections();
