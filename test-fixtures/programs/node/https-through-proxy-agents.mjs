import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { ca, cert, key } from "./_support/certificates.mjs";

const listen = async server => (await once(server.listen(0, "127.0.0.1"), "listening")) && server.address().port;
const text = async request => (await (await once(request, "response"))[0].toArray()).join("");

const origin = https.createServer({ cert, key }, (req, res) => res.end(`origin ${req.url}`));
const proxy = http.createServer((req, res) => res.end(`proxy ${req.url} ${req.headers["proxy-authorization"]}`));
const port = await listen(origin);
proxy.on("connect", (req, socket) => {
  console.log("tunnel", req.url);
  socket.write("HTTP/1.1 200 OK\r\n\r\n");
  socket.pipe(net.connect(port, "127.0.0.1")).pipe(socket);
});
const address = `http://me:pw@127.0.0.1:${await listen(proxy)}`;
const proxyEnv = { HTTP_PROXY: address, HTTPS_PROXY: address };

console.log(await text(http.get("http://example.test/a", { agent: new http.Agent({ proxyEnv }) })));
console.log(await text(https.get("https://localhost:4443/b", { ca, agent: new https.Agent({ proxyEnv }) })));

// As the agent-base package does it.
const sniffing = Object.defineProperty(new https.Agent(), "protocol", {
  get: () => (new Error().stack.includes("node:https:") ? "https:" : "http:"),
});
console.log(await text(https.get({ host: "127.0.0.1", port, servername: "localhost", ca, agent: sniffing })));
origin.close();
proxy.close();
