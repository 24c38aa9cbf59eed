// Broken requests are refused and their connection closed; the server carries on.
const server = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: () => new Response("ok") });

function statusFor(request: string) {
  let received = "";
  return new Promise<string>(done =>
    Bun.connect({
      hostname: "127.0.0.1",
      port: server.port,
      socket: {
        open: socket => void socket.write(request),
        data: (_, data) => {
          received += data;
        },
        close: () => done(received.split(" ")[1] ?? "closed without an answer"),
      },
    }),
  );
}

const requests = {
  "not HTTP": "hello there\r\n\r\n",
  "unknown version": "GET / HTTP/9.9\r\nHost: a\r\n\r\n",
  "no Host": "GET / HTTP/1.1\r\n\r\n",
  "header without a colon": "GET / HTTP/1.1\r\nHost: a\r\nbroken\r\n\r\n",
  "space in a header name": "GET / HTTP/1.1\r\nHost: a\r\nbad name: 1\r\n\r\n",
  "length is not a number": "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ten\r\n\r\n",
  "two different lengths": "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\nContent-Length: 2\r\n\r\nab",
  "length and chunked":
    "POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 5\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n",
  "oversized header": `GET / HTTP/1.1\r\nHost: a\r\nX-Big: ${"x".repeat(20_000)}\r\n\r\n`,
  "valid HTTP/1.0": "GET / HTTP/1.0\r\nHost: a\r\n\r\n",
  "valid HTTP/1.1": "GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n",
};
for (const [label, request] of Object.entries(requests)) console.log(`${label}:`, await statusFor(request));
await server.stop(true);
