import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

async function exchange(socketPath) {
  const server = http.createServer(async (req, res) =>
    res.end(`${req.method} ${req.url} ${req.headers.host} ${(await req.toArray()).join("")}`),
  );
  await once(server.listen(socketPath), "listening");
  const files = fs.readdirSync(".").filter(name => name.endsWith(".sock"));
  const request = http.request({ socketPath, method: "PUT", path: "/v1/state?full=1", agent: false }).end("payload");
  const [response] = await once(request, "response");
  const body = (await response.toArray()).join("");
  await once(server.close(), "close");
  return { status: response.statusCode, body, files };
}

show("abstract socket", await exchange(`\0case-${process.pid}-${Date.now()}.sock`));
show("relative path", await exchange("control.sock"));
show("absolute path", await exchange(`${process.cwd()}/other.sock`));

const [error] = await once(http.get({ socketPath: "absent.sock", path: "/" }), "error");
show("nobody listens", error.code);
