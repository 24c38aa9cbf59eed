import { S3Client, s3 } from "bun";
import { startStore } from "./_support/fake-s3.ts";
import { show } from "./_support/report.mjs";

const MiB = 1024 * 1024,
  store = startStore(),
  client = new S3Client(store.options);
const contentDisposition = 'attachment; filename="price list.csv"';
function report(key: string) {
  const { body, headers, parts } = store.objects.get(key)!;
  show(key, body.length, parts, headers["content-disposition"]);
}
await client.write("none", "x");
await s3.write("by-write", "x", { ...store.options, contentDisposition: "inline" });
await client.file("by-file").write("x", { contentDisposition });
for (const key of ["none", "by-write", "by-file"]) report(key);

const large = Buffer.alloc(6 * MiB, "0123456789!");
const writer = client.file("multipart").writer({ contentDisposition, partSize: 5 * MiB, queueSize: 2 });
for (let at = 0; at < large.length; at += MiB) writer.write(large.subarray(at, at + MiB));
await writer.end();
report("multipart");
const small = client.file("small-writer").writer({ contentDisposition });
small.write("tiny");
await small.end();
report("small-writer");

const stream = new ReadableStream({
  start(c) {
    c.enqueue(large.subarray(0, 99));
    c.enqueue(large.subarray(99));
    c.close();
  },
});
await client.write("streamed", new Response(stream), { contentDisposition, partSize: 5 * MiB });
report("streamed");
show(
  "intact",
  ["multipart", "streamed"].map(key => store.objects.get(key)!.body.equals(large)),
  store.uploads.size,
);

await client.write("labelled", "x", {
  acl: "public-read",
  storageClass: "STANDARD_IA",
  type: "image/png",
  contentDisposition: "inline",
});
show("other options", Object.entries(store.objects.get("labelled")!.headers).sort());
await store.stop();
