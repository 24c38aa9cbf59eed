import { settle, show } from "./_support/report.mjs";

const streamOf = (...chunks: unknown[]) =>
  new ReadableStream({
    async pull(controller) {
      await null;
      chunks.length ? controller.enqueue(chunks.shift()) : controller.close();
    },
  });
const split = () => streamOf(new Uint8Array([34, 0xc3]), new Uint8Array([0xa9, 34]));
show(
  "text",
  await Bun.readableStreamToText(split()),
  await Bun.readableStreamToText(streamOf("a", "b")),
  await Bun.readableStreamToText(streamOf()),
);
show("json", await Bun.readableStreamToJSON(split()));
show(
  "bytes",
  await Bun.readableStreamToBytes(split()),
  (await Bun.readableStreamToArrayBuffer(split())) instanceof ArrayBuffer,
);
show("blob", (await Bun.readableStreamToBlob(split())).size);
show("array", await Bun.readableStreamToArray(streamOf(1, { two: 2 })));
show("form", [...(await Bun.readableStreamToFormData(streamOf("a=1&b", "=x+y")))]);
await settle("not json", () => Bun.readableStreamToJSON(streamOf("{")));
await settle("failing stream", () =>
  Bun.readableStreamToText(new ReadableStream({ pull: controller => controller.error(new RangeError("broke")) })),
);

const sink = new Bun.ArrayBufferSink();
sink.start({ asUint8Array: true });
sink.write("é");
sink.write(new Uint8Array([1]));
show("ArrayBufferSink", sink.end());
