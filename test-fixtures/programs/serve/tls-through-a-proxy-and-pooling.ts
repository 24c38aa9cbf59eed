// HTTPS and WebSockets go through a proxy's CONNECT tunnel, and connections are used again.
const tls = { cert: await Bun.file("_support/cert.pem").text(), key: Bun.file("_support/key.pem") };
const ports = new Set<number>();
const origin = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  tls,
  fetch(request, self) {
    ports.add(self.requestIP(request)!.port);
    if (!self.upgrade(request)) return new Response(`proxy credentials: ${request.headers.get("proxy-authorization")}`);
  },
  websocket: { message: (ws, text) => void ws.send(`echo ${text}`) },
});

const tunnels: string[] = [];
const startProxy = (secure?: object) =>
  Bun.listen<Bun.Socket | undefined>({
    hostname: "127.0.0.1",
    port: 0,
    tls: secure,
    socket: {
      async data(client, data) {
        if (client.data) return void client.data.write(data);
        if (!String(data).includes(btoa("ann:secret")))
          return void client.end("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n");
        tunnels.push(String(data).split(":")[0]);
        client.data = await Bun.connect({
          hostname: "127.0.0.1",
          port: origin.port,
          socket: { data: (_, bytes) => void client.write(bytes) },
        });
        client.write("HTTP/1.1 200 Established\r\n\r\n");
      },
      close: client => void client.data?.end(),
    },
  });
const [plain, secure] = [startProxy(), startProxy(tls)];
const ask = (init: object) =>
  fetch(origin.url, { tls: { ca: tls.cert }, ...init }).then(
    response => response.text(),
    error => error.code ?? error.message,
  );

for (let i = 0; i < 3; i++) await ask({});
console.log("connections for three requests:", ports.size);
const proxy = `http://ann:secret@127.0.0.1:${plain.port}`;
console.log(await ask({ proxy }), "|", await ask({ proxy }));
console.log(await ask({ proxy: `https://ann:secret@127.0.0.1:${secure.port}` }));
console.log("refused tunnel:", await ask({ proxy: `http://127.0.0.1:${plain.port}` }));
console.log("untrusted behind the proxy:", await ask({ proxy, tls: {} }));
console.log(
  "own check:",
  await ask({
    tls: { ca: tls.cert, checkServerIdentity: (_: string, cert: any) => new Error(`not ${cert.subject.CN}`) },
  }),
);

const socket = new WebSocket(origin.url, { proxy, tls: { ca: tls.cert } } as any);
socket.onopen = () => socket.send("tunnel");
console.log((await new Promise<MessageEvent>(done => socket.addEventListener("message", done))).data, tunnels);
socket.terminate();
for (const server of [plain, secure, origin]) server.stop(true);
