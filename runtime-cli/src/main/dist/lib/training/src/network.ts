import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export async function serveAsNode(): Promise<unknown> {
  const server = createServer((request, response) => request.pipe(response.setHeader("Connection", "close")));
  try {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    return await (await fetch(url, { proxy: false, method: "POST", body: "echo" })).text();
  } finally {
    server.close();
  }
}

export async function serveAndFetch(): Promise<unknown> {
  using server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    routes: { "/items/:id": async request => Response.json([request.params.id, await request.json()]) },
    fetch: request =>
      new Response(request.headers.get("host"), { headers: { "X-Path": new URL(request.url).pathname } }),
  });
  const options = { proxy: false, signal: AbortSignal.timeout(60_000) };
  const page = await fetch(server.url, options);
  const item = await fetch(new URL("/items/1", server.url), { ...options, method: "POST", body: "{}" });
  return [await new Response(page.body?.pipeThrough(new TransformStream())).text(), await item.json()];
}
