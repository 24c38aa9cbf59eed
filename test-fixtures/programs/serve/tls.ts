// HTTPS with a self-signed certificate, which clients refuse unless told about it.
const cert = await Bun.file("_support/cert.pem").text();
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  tls: { cert, key: Bun.file("_support/key.pem") },
  fetch: async request => new Response(`${new URL(request.url).protocol} ${(await request.text()).length}`),
});
console.log("protocol:", server.url.protocol);

const ask = (init: object) =>
  fetch(server.url, init).then(
    response => response.text(),
    error => error.code,
  );
console.log("untrusted:", await ask({}));
console.log("trusted:", await ask({ tls: { ca: cert } }));
console.log(
  "unchecked, large body:",
  await ask({ tls: { rejectUnauthorized: false }, method: "POST", body: "x".repeat(300_000) }),
);
console.log("another name:", await ask({ tls: { ca: cert, serverName: "other.example" } }));
console.log(
  "plain HTTP:",
  await fetch(`http://127.0.0.1:${server.port}/`).then(
    () => "answered",
    () => "failed",
  ),
);

const curl = Bun.spawn(["curl", "-s", "--cacert", "_support/cert.pem", server.url.href]);
console.log("curl:", await new Response(curl.stdout).text());
await server.stop(true);
