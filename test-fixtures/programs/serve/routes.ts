// Exact routes beat parameters, which beat wildcards; what is left goes to fetch.
const text = (body: string) => new Response(body);
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/books/*": () => text("wildcard"),
    "/books/:id": request => text(`book ${request.params.id}`),
    "/books/newest": () => text("exact"),
    "/books/:id/pages/:page": async request => Response.json([request.params.id, request.params.page]),
    "/static": new Response("made once", { status: 202 }),
    "/basket": {
      GET: () => text("list"),
      POST: async request => text(`added ${await request.text()}`),
    },
  },
  fetch: request => new Response(`fallback for ${request.method}`, { status: 404 }),
});

async function ask(base: URL, path: string, init?: RequestInit) {
  const response = await fetch(new URL(path, base), init);
  console.log(init?.method ?? "GET", path, "->", response.status, await response.text());
}
const paths = [
  "/books/newest",
  "/books/7?x=1",
  "/books/caf%C3%A9%2F2",
  "/books/7/pages/12",
  "/books/7/cover",
  "/books",
  "/static",
  "/static",
  "/Static",
  "/basket",
  "/basket/",
];
for (const path of paths) await ask(server.url, path);
await ask(server.url, "/basket", { method: "POST", body: "pear" });
await ask(server.url, "/basket", { method: "DELETE" });
await server.stop();

const routesOnly = Bun.serve({ port: 0, hostname: "127.0.0.1", routes: { "/": text("home") } });
await ask(routesOnly.url, "/without-a-fallback");
await routesOnly.stop();
