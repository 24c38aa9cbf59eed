// In routes, changes to request.cookies become Set-Cookie headers.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/read": ({ cookies }) =>
      Response.json([cookies.get("name"), cookies.get("absent"), cookies.has("id"), cookies.size]),
    "/write": ({ cookies }) => {
      cookies.set("plain", "a b;c");
      cookies.set("strict", "1", { httpOnly: true, secure: true, sameSite: "strict", maxAge: 60, path: "/app" });
      return new Response(cookies.get("plain"));
    },
    "/delete": ({ cookies }) => {
      cookies.delete("id");
      return new Response(String(cookies.has("id")));
    },
    "/manual": () =>
      new Response("by headers", {
        headers: [
          ["set-cookie", "x=1"],
          ["set-cookie", "y=2"],
        ],
      }),
  },
});

for (const path of ["/read", "/write", "/delete", "/manual"]) {
  const response = await fetch(new URL(path, server.url), { headers: { cookie: "id=42; name=Zo%C3%AB" } });
  console.log(path, await response.text());
  for (const cookie of response.headers.getSetCookie()) console.log("  set-cookie:", cookie);
}
await server.stop();
