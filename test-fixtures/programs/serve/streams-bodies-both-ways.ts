// Each side waits for the other to see a chunk before sending the next, so buffering would hang.
const encode = (text: string) => new TextEncoder().encode(text);
const decode = (bytes?: Uint8Array) => new TextDecoder().decode(bytes);
const twoSteps = (gate: Promise<void>) =>
  new ReadableStream({
    start: controller => controller.enqueue(encode("first")),
    async pull(controller) {
      await gate;
      controller.enqueue(encode("second"));
      controller.close();
    },
  });
async function readSteps(stream: ReadableStream, open: () => void) {
  const parts = [];
  for await (const chunk of stream) {
    parts.push(decode(chunk));
    open();
  }
  return parts.join(" then ");
}
const [download, upload] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];

const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/download": () => new Response(twoSteps(download.promise)),
    "/upload": async request => new Response(await readSteps(request.body!, upload.resolve)),
    "/echo": request => new Response(request.body),
    "/generator": () =>
      new Response(
        (async function* () {
          yield "text, ";
          yield encode("bytes");
        })() as any,
      ),
    "/direct": () =>
      new Response(
        new ReadableStream({
          type: "direct",
          async pull(sink: any) {
            sink.write("written ");
            await sink.flush();
            sink.write("directly");
            sink.close();
          },
        } as any),
      ),
  },
});
const at = (path: string, init?: RequestInit) => fetch(new URL(path, server.url), init);

const response = await at("/download");
console.log("download:", response.headers.get("transfer-encoding"), await readSteps(response.body!, download.resolve));
console.log("upload:", await (await at("/upload", { method: "POST", body: twoSteps(upload.promise) })).text());
const large = "0123456789".repeat(200_000);
console.log("echo of 2 MB:", (await (await at("/echo", { method: "POST", body: large })).text()) === large);
console.log("generator:", await (await at("/generator")).text());
console.log("direct:", await (await at("/direct")).text());
await server.stop();
