const describe = async (request: Request) =>
  new Response(`${request.method} [${await request.text()}] auth ${request.headers.get("authorization")}`);
const other = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: describe });
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === "/end") return describe(request);
    const location = pathname === "/loop" ? "/loop" : (searchParams.get("to") ?? "end");
    return new Response(null, { status: Number(searchParams.get("status") ?? 302), headers: { location } });
  },
});
const at = (path: string, init?: RequestInit) => fetch(new URL(path, server.url), init);
const headers = { authorization: "token" };

for (const status of [301, 302, 303, 307, 308]) {
  const response = await at(`/?status=${status}`, { method: "POST", body: "data", headers });
  console.log(`${status}:`, await response.text(), response.redirected, new URL(response.url).pathname);
}
console.log("to another origin:", await (await at(`/?to=${other.url}`, { headers })).text());

const manual = await at("/", { redirect: "manual" });
console.log("manual:", manual.status, manual.headers.get("location"), manual.redirected);

const failure = (attempt: Promise<Response>) =>
  attempt.then(
    response => `status ${response.status}`,
    error => `${error.name} ${error.code}`,
  );
console.log("error mode:", await failure(at("/", { redirect: "error" })));
console.log("endless:", await failure(at("/loop")));
for (const location of ["http://[broken", "http://127.0.0.1:99999/", "gopher://127.0.0.1/"]) {
  console.log(`Location ${location}:`, await failure(at(`/?to=${encodeURIComponent(location)}`)));
}
console.log("afterwards:", await failure(at("/end")));
await Promise.all([server.stop(true), other.stop(true)]);
