// Streams 2 GiB up and 2 GiB down between curl and a server, and prints the server's peak memory.
const TOTAL = 2 ** 31;
const PIECE = 2 ** 16;

const server = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  maxRequestBodySize: 2 * TOTAL,
  async fetch(request) {
    let bytes = 0;
    if (request.method === "PUT") {
      for await (const chunk of request.body!) bytes += chunk.length;
      return new Response(`${bytes}`);
    }
    return new Response(
      new ReadableStream({
        pull(controller) {
          controller.enqueue(new Uint8Array(PIECE));
          bytes += PIECE;
          if (bytes === TOTAL) controller.close();
        },
      }),
    );
  },
});

async function measure(label: string, transfer: () => Promise<unknown>) {
  const start = performance.now();
  const bytes = String(await transfer()).trim();
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(
    `${label}: ${bytes} bytes in ${seconds} s, peak so far ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
}
const shell = (command: string) => new Response(Bun.spawn(["sh", "-c", command]).stdout).text();

await measure("upload", () => shell(`head -c ${TOTAL} /dev/zero | curl -s --noproxy '*' -T - ${server.url}`));
await measure("download", () => shell(`curl -s --noproxy '*' ${server.url} | wc -c`));
await measure("fetch, down and up again", async () => {
  const { body } = await fetch(server.url, { proxy: false } as RequestInit);
  return (await fetch(server.url, { method: "PUT", body, proxy: false } as RequestInit)).text();
});
await server.stop();
