import { brotliCompressSync, deflateSync, gzipSync, zstdCompressSync } from "node:zlib";

const text = "all work and no play ".repeat(5000);
const bodies = {
  gzip: gzipSync(text),
  deflate: deflateSync(text),
  br: brotliCompressSync(text),
  zstd: zstdCompressSync(text),
};
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/accepted": request => new Response(request.headers.get("accept-encoding")),
    "/corrupt": () => new Response("this is not gzip", { headers: { "content-encoding": "gzip" } }),
    "/:name": ({ params }) => new Response(bodies[params.name], { headers: { "content-encoding": params.name } }),
  },
});
const at = (path: string, init?: object) => fetch(new URL(path, server.url), init);

console.log("offered:", await (await at("/accepted")).text());
for (const name of Object.keys(bodies)) {
  const response = await at(`/${name}`);
  console.log(
    `${name}: decoded ${(await response.text()) === text}, header ${response.headers.get("content-encoding")}`,
  );
}
const raw = await (await at("/gzip", { decompress: false })).bytes();
console.log("decompress false keeps the bytes:", bodies.gzip.equals(raw));
console.log(
  "corrupt:",
  await at("/corrupt")
    .then(response => response.text())
    .catch(error => error.code),
);
await server.stop(true);
