// What fetch puts on the wire for each kind of body.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  async fetch(request) {
    const names = new URL(request.url).searchParams.get("show")?.split(",") ?? [
      "content-type",
      "content-length",
      "transfer-encoding",
    ];
    return Response.json([...names.map(name => request.headers.get(name)), await request.text()]);
  },
});
await Bun.write("data.json", "[1]");

const bodies = {
  none: undefined,
  bytes: Uint8Array.of(0, 65, 66).subarray(1),
  params: new URLSearchParams({ q: "a é" }),
  blob: new Blob(["a,b"], { type: "text/csv" }),
  file: Bun.file("data.json"),
  stream: new ReadableStream({
    async pull(controller) {
      controller.enqueue(new TextEncoder().encode("in "));
      await new Promise(done => setTimeout(done, 5));
      controller.enqueue(new TextEncoder().encode("parts"));
      controller.close();
    },
  }),
};
for (const [kind, body] of Object.entries(bodies)) {
  console.log(`${kind}:`, await (await fetch(server.url, { method: "POST", body })).text());
}

console.log("default headers:", await (await fetch(`${server.url}?show=accept,connection`)).text());
const headers = { Host: "virtual.example", "User-Agent": "mine", Cookie: "a=1" };
console.log("own headers:", await (await fetch(`${server.url}?show=host,user-agent,cookie`, { headers })).text());
await server.stop(true);
