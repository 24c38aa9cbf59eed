// Network failures and bad arguments reject; HTTP error statuses do not.
const answers: Record<string, string> = {
  "/missing": "HTTP/1.1 404 Not Found\r\nConnection: close\r\nContent-Length: 0\r\n\r\n",
  "/garbage": "this is not HTTP\r\n\r\n",
  "/bad-chunk": "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
  "/silence": "",
};
const listener = Bun.listen({
  hostname: "127.0.0.1",
  port: 0,
  socket: { data: (socket, data) => void socket.end(answers[String(data).split(" ")[1]]) },
});
const base = `http://127.0.0.1:${listener.port}`;

async function attempt(label: string, url: string, init?: RequestInit) {
  const outcome = fetch(url, init).then(
    async response => `status ${response.status} ok ${response.ok} [${await response.text()}]`,
  );
  console.log(`${label}:`, await outcome.catch(error => `${error.name} ${error.code}`));
}
for (const path of Object.keys(answers)) await attempt(path, base + path);
await attempt("relative URL", "/relative");
await attempt("empty URL", "");
await attempt("unsupported scheme", base.replace("http", "ftp"));
await attempt("GET with a body", `${base}/missing`, { body: "x" });
await attempt("bad header name", `${base}/missing`, { headers: { "a b": "c" } });

listener.stop(true);
await attempt("nobody listens", base);
