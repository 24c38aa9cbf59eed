// The handler gets a Request and answers with a Response.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  async fetch(request, self) {
    const { pathname, searchParams, origin } = new URL(request.url);
    if (pathname === "/empty") return new Response(null, { status: 204 });
    if (pathname === "/bytes") return new Response(Uint8Array.of(1, 2, 3));
    if (pathname === "/json") return Response.json({ got: await request.json() }, { status: 201 });
    if (pathname === "/peer") {
      const { address, family, port } = self.requestIP(request)!;
      return new Response(`${address} ${family} ${port > 0 && port !== self.port}`);
    }
    const facts = [request.method, searchParams.get("q"), request.headers.get("x-asked"), origin === self.url.origin];
    return new Response(facts.join(" "), { headers: { "X-Answered": "yes" } });
  },
});
console.log("server:", server.hostname, server.port > 0, server.url.href === `http://127.0.0.1:${server.port}/`);

async function ask(path: string, init?: RequestInit) {
  const response = await fetch(new URL(path, server.url), init);
  const headers = ["content-type", "content-length", "x-answered"].map(name => response.headers.get(name));
  console.log(path, response.status, response.statusText, JSON.stringify([...headers, await response.text()]));
}
await ask("/?q=caf%C3%A9", { method: "PATCH", headers: { "X-Asked": "politely" } });
await ask("/json", { method: "POST", body: '{"price":"5 €"}' });
await ask("/bytes");
await ask("/peer");
const head = await fetch(server.url, { method: "HEAD" });
console.log(
  "HEAD",
  head.headers.get("content-length"),
  head.headers.get("x-answered"),
  JSON.stringify(await head.text()),
);
const empty = await fetch(new URL("/empty", server.url));
console.log("/empty", empty.status, JSON.stringify(await empty.text()), "has a date:", empty.headers.has("date"));
await server.stop();
