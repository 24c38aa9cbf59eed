// Several requests on one connection, written by hand.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch(request) {
    const { pathname } = new URL(request.url);
    return request.method === "GET"
      ? new Response(`<${pathname}>`)
      : request.text().then(body => new Response(`<${body}>`));
  },
});

let received = "";
let wake = () => {};
const closed = Promise.withResolvers<void>();
const socket = await Bun.connect({
  hostname: "127.0.0.1",
  port: server.port,
  socket: {
    data(_, data) {
      received += data;
      wake();
    },
    close: () => closed.resolve(),
  },
});
async function send(label: string, text: string, lastExpected: string) {
  socket.write(text);
  while (!received.includes(lastExpected))
    await new Promise<void>(done => {
      wake = done;
    });
  console.log(`${label}:`, received.match(/HTTP\/1\.1 \d+|<.*?>/g)!.join(" "));
  received = "";
}
const head = (line: string, ...headers: string[]) =>
  [`${line} HTTP/1.1`, "Host: test", ...headers, "", ""].join("\r\n");

await send("first", head("GET /a"), "</a>");
await send("same connection", head("GET /b"), "</b>");
await send("pipelined", head("GET /c") + head("GET /d") + head("GET /e"), "</e>");
await send(
  "chunked body",
  `${head("POST /", "Transfer-Encoding: chunked")}3\r\nabc\r\nA\r\n0123456789\r\n0\r\n\r\n`,
  "9>",
);
await send("expect", head("POST /", "Content-Length: 4", "Expect: 100-continue"), "\r\n\r\n");
await send("its body", "late", "<late>");
await send("last", head("GET /z", "Connection: close"), "</z>");
await closed.promise;
console.log("the server closed the connection");
await server.stop();
