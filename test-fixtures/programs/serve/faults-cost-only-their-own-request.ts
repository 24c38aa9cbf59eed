// Clients that vanish, stall or lie, and bodies that fail. After each, the server still answers.
const encode = (text: string) => new TextEncoder().encode(text);
const seen = { upload: Promise.withResolvers<string>(), feed: Promise.withResolvers<void>(), pulled: 0 };
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  idleTimeout: 0,
  maxRequestBodySize: 100,
  routes: {
    "/": () => new Response("alive"),
    "/upload": async request => new Response(await request.text().catch(error => void seen.upload.resolve(error.name))),
    "/ignores-body": () => new Response("ignored"),
    "/feed": () =>
      new Response(
        new ReadableStream({
          pull(controller) {
            seen.pulled += 65536;
            controller.enqueue(new Uint8Array(65536));
          },
          cancel: () => seen.feed.resolve(),
        }),
      ),
    "/breaks": () =>
      new Response(
        new ReadableStream({
          start: controller => controller.enqueue(encode("start")),
          pull: () => Bun.sleep(20).then(() => Promise.reject(new Error("midway"))),
        }),
      ),
    "/injects": request => new Response("", { headers: { "x-echo": new URL(request.url).searchParams.get("value")! } }),
    "/stalls": (request, self) => {
      self.timeout(request, 1);
      return new Promise(() => {});
    },
  },
});

function raw(text: string, onOpen?: (socket: Bun.Socket) => void): Promise<string> {
  let received = "";
  return new Promise(done =>
    Bun.connect({
      hostname: "127.0.0.1",
      port: server.port,
      socket: {
        open(socket) {
          socket.write(text);
          onOpen?.(socket);
        },
        data(_, data) {
          received += data;
        },
        close: () => done(received.match(/HTTP\/1\.1 \d+/g)?.join() ?? "no answer"),
      },
    }),
  );
}
const post = (path: string, framing: string, body: string) =>
  `POST ${path} HTTP/1.1\r\nHost: a\r\n${framing}\r\n\r\n${body}`;
const last = "GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n";
const chunked = "Transfer-Encoding: chunked";

raw(post("/upload", "Content-Length: 50", "half"), async socket => {
  while (server.pendingRequests === 0) await Bun.sleep(5);
  socket.terminate();
});
console.log("vanishes mid-upload:", await seen.upload.promise);
console.log(
  "unread body, then another request:",
  await raw(post("/ignores-body", "Content-Length: 5", "hello") + last),
);
console.log("chunks past the limit:", await raw(post("/upload", chunked, `c8\r\n${"x".repeat(200)}\r\n0\r\n\r\n`)));
console.log("bad chunk size:", await raw(post("/upload", chunked, "zz\r\n")));
console.log("another coding:", await raw(post("/upload", "Transfer-Encoding: gzip", "")));
console.log("a path in Host:", await raw("GET / HTTP/1.1\r\nHost: a/admin?\r\n\r\n"));
console.log("500 pipelined:", (await raw("GET / HTTP/1.1\r\nHost: a\r\n\r\n".repeat(499) + last)).split(",").length);
console.log("times out:", await raw("GET /stalls HTTP/1.1\r\nHost: a\r\n\r\n"));

raw("GET /feed HTTP/1.1\r\nHost: a\r\n\r\n", async socket => {
  socket.pause();
  for (let before = -1; seen.pulled === 0 || seen.pulled !== before; await Bun.sleep(200)) before = seen.pulled;
  console.log("a reader that stops holds the stream back:", seen.pulled < 32 << 20);
  socket.terminate();
});
await seen.feed.promise;

const at = (path: string) => fetch(new URL(path, server.url));
console.log(
  "stream fails midway:",
  await at("/breaks")
    .then(response => response.text())
    .catch(error => error.code),
);
console.log("line break in a header:", (await at("/injects?value=a%0D%0ASet-Cookie:%20b")).status);
console.log(await (await at("/")).text(), "pending:", server.pendingRequests);
await server.stop(true);
