const streamOf = (...chunks) =>
  new ReadableStream({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
const collect = async stream => Uint8Array.from((await Array.fromAsync(stream)).flatMap(chunk => [...chunk]));

let rest = "";
const lines = new TransformStream({
  start: controller => controller.enqueue("<start>"),
  transform(text, controller) {
    const parts = (rest + text).split("\n");
    rest = parts.pop();
    for (const line of parts) controller.enqueue(line);
  },
  flush: controller => controller.enqueue(rest),
});
const bytes = new TextEncoder().encode("é1\né2\nend");
const split = streamOf(bytes.slice(0, 5), bytes.slice(5)).pipeThrough(new TextDecoderStream()).pipeThrough(lines);
console.log("lines:", JSON.stringify(await Array.fromAsync(split)));

const failing = streamOf(1).pipeThrough(
  new TransformStream({
    transform() {
      throw new Error("rejected chunk");
    },
  }),
);
await Array.fromAsync(failing).catch(error => console.log("transform error:", error.message));

const text = "squeeze me ".repeat(500);
for (const format of ["gzip", "deflate", "deflate-raw", "brotli", "zstd"]) {
  const packed = await collect(
    streamOf(text).pipeThrough(new TextEncoderStream()).pipeThrough(new CompressionStream(format)),
  );
  const unpacked = await collect(
    streamOf(packed.slice(0, 7), packed.slice(7)).pipeThrough(new DecompressionStream(format)),
  );
  console.log(`${format}: small ${packed.length < 200}, round trip ${new TextDecoder().decode(unpacked) === text}`);
}
await collect(streamOf(bytes).pipeThrough(new DecompressionStream("gzip"))).catch(error =>
  console.log("not gzip:", error.name),
);
try {
  new CompressionStream("zip");
} catch (error) {
  console.log("unknown format:", error.name);
}
