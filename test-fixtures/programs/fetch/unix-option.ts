// With `unix`, the URL only supplies the Host header and the path: the TCP server it names is not asked.
const decoy = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: () => new Response("TCP") });
const handler = (name: string) => async (request: Request) => {
  const hostMatches = request.headers.get("host") === decoy.url.host;
  return new Response(
    `${name} ${request.method} ${new URL(request.url).pathname} [${await request.text()}] host ${hostMatches}`,
  );
};
const servers = ["left", "right"].map(name => Bun.serve({ unix: `${name}.sock`, fetch: handler(name) }));
const ask = (path: string, init: object) =>
  fetch(new URL(path, decoy.url), init).then(
    response => response.text(),
    error => `failed with ${error.code}`,
  );

console.log("without the option:", await ask("/info", {}));
console.log("relative path:", await ask("/info", { unix: "left.sock" }));
console.log("same URL, other socket:", await ask("/info", { unix: `${process.cwd()}/right.sock` }));
console.log("with a body:", await ask("/jobs", { unix: "left.sock", method: "POST", body: "{}" }));

const many = await Promise.all([1, 2, 3].map(n => ask(`/${n}`, { unix: "right.sock" })));
console.log("at once:", many.join(" | "));
console.log("no such socket:", await ask("/", { unix: "absent.sock" }));
console.log("without it again:", await ask("/info", {}));
for (const server of [decoy, ...servers]) await server.stop(true);
