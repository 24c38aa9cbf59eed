import { once } from "node:events";
import http from "node:http";
import axios from "axios";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const listen = async handler => {
  const server = http.createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
};

const origin = await listen((req, res) => res.end(JSON.stringify({ from: "origin", path: req.url })));
const site = `127.0.0.1:${origin.address().port}`;
// The proxy answers by itself and describes the request that it was asked to forward.
const proxy = await listen((req, res) =>
  res.end(
    JSON.stringify({
      from: "proxy",
      target: req.url.replace(site, "<origin>"),
      host: req.headers.host.replace(site, "<origin>"),
      credentials: req.headers["proxy-authorization"],
    }),
  ),
);

show("direct", (await axios.get(`http://${site}/get?n=1`)).data);
process.env.http_proxy = process.env.https_proxy = `http://127.0.0.1:${proxy.address().port}`;
show("http_proxy", (await axios.get(`http://${site}/get?n=2`)).data);
process.env.http_proxy = `http://guest:word@127.0.0.1:${proxy.address().port}`;
show("with credentials", (await axios.post(`http://${site}/post`, { n: 3 })).data);
process.env.no_proxy = "127.0.0.1";
show("no_proxy", (await axios.get(`http://${site}/get?n=4`)).data);
for (const server of [origin, proxy]) {
  server.close();
  server.closeAllConnections();
}
