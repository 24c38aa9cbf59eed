import { S3Client } from "bun";
import { startStore } from "./_support/fake-s3.ts";
import { show } from "./_support/report.mjs";

const store = startStore(),
  client = new S3Client(store.options);
show("write", await client.write("jars/plum.txt", "plum jam é", { type: "text/x-label" }));
const plum = client.file("jars/plum.txt");
show("file", plum instanceof Blob, plum.name, plum.bucket, await plum.exists());
show("read", await plum.text(), await plum.bytes(), `${Buffer.concat(await Array.fromAsync(plum.stream()))}`);
show("ranges", await plum.slice(5, 8).text(), await plum.slice(5).text());
const { size, etag, type, lastModified } = await client.stat("jars/plum.txt");
show("stat", size, etag, type, lastModified, await client.size("jars/plum.txt"));

await Bun.write("local.txt", "from disk");
for (const source of [
  new Uint8Array([104, 105]),
  new Blob(["blob"]),
  new Response("response"),
  Bun.file("local.txt"),
  plum,
  "",
]) {
  await client.file("scratch").write(source);
  show("stored", `${store.objects.get("scratch")!.body}`);
}
await Bun.write(client.file("odd name/é+(1)&.json"), '{"n": 1}');
show("odd key", [...store.objects.keys()].at(-1), await client.file("odd name/é+(1)&.json").json());
await Bun.write("download.txt", plum);
show("downloaded", await Bun.file("download.txt").text());
show(
  "static methods",
  await S3Client.exists("scratch", store.options),
  await S3Client.file("jars/plum.txt", store.options).text(),
);
show(
  "s3 URL",
  await (await fetch("s3://pantry/jars/plum.txt", { s3: { ...store.options, bucket: undefined } })).text(),
);

await plum.delete();
await client.unlink("scratch");
show("deleted", await client.exists("jars/plum.txt"), [...store.objects.keys()]);
await store.stop();
