// Errors thrown by a handler go to error(); without it the client gets a 500. The server carries on.
function handler(request: Request) {
  const { pathname } = new URL(request.url);
  if (pathname === "/throw") throw new RangeError("thrown");
  if (pathname === "/reject") return Promise.reject(new TypeError("rejected"));
  if (pathname === "/parse") return request.json().then(value => Response.json(value));
  return new Response("fine");
}
const common = { port: 0, hostname: "127.0.0.1", development: false, fetch: handler };

const guarded = Bun.serve({
  ...common,
  routes: {
    "/route": () => {
      throw new URIError("in a route");
    },
  },
  error: async error => new Response(`handled ${error.name}`, { status: 503 }),
});
for (const path of ["/throw", "/reject", "/parse", "/route", "/"]) {
  const response = await fetch(new URL(path, guarded.url), { method: "POST", body: "{ not json" });
  console.log("with error():", path, response.status, await response.text());
}
await guarded.stop();

const bare = Bun.serve(common);
for (const path of ["/throw", "/reject", "/"]) {
  const response = await fetch(new URL(path, bare.url));
  console.log("without:", path, response.status, "reveals the message:", /thrown|rejected/.test(await response.text()));
}
await bare.stop();
process.exit(0); // the status left by errors that nobody handled is not the subject here
