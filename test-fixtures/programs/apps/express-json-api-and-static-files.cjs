const express = require("express");
const fs = require("node:fs");

fs.mkdirSync("public");
fs.writeFileSync("public/alphabet.txt", "abcdefghij");

const app = express();
app.use(express.json({ limit: "1kb" }), express.urlencoded(), express.static("public"));
const orders = express.Router();
orders.post("/", (req, res) => res.status(201).location("/orders/7").json({ body: req.body, query: req.query }));
orders.get("/:id", async req => {
  throw Object.assign(new Error(`order ${req.params.id} is gone`), { status: 410 });
});
app.use("/orders", orders);
app.get("/old", (_req, res) => res.cookie("seen", "yes").redirect(301, "/orders"));
app.use((error, _req, res, _next) => res.status(error.status).json({ problem: error.type ?? error.message }));

const server = app.listen(0, "127.0.0.1", async () => {
  async function call(label, path, header, init) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, { redirect: "manual", ...init });
    console.log(`${label}:`, response.status, `${header}=${response.headers.get(header)}`, await response.text());
  }
  const post = (body, type = "application/json") => ({ method: "POST", body, headers: { "content-type": type } });
  await call("JSON", "/orders?rush=1", "location", post('{"item":"thé","count":2}'));
  await call("form", "/orders", "etag", post("item=green+tea", "application/x-www-form-urlencoded"));
  await call("malformed", "/orders", "content-type", post("{item"));
  await call("too large", "/orders", "content-type", post(JSON.stringify({ pad: "x".repeat(2000) })));
  await call("async failure", "/orders/3", "x-powered-by");
  await call("redirect", "/old", "set-cookie");
  await call("static range", "/alphabet.txt", "content-range", { headers: { range: "bytes=2-4" } });
  server.close();
  server.closeAllConnections();
});
