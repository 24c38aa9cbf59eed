// Bun drops a client's or a file's contentDisposition, stores a writer that ends in an error, and has no negative slices.
import { S3Client } from "bun";
import { startStore } from "./_support/fake-s3.ts";
import { settle, show } from "./_support/report.mjs";

const store = startStore();
const large = Buffer.alloc(11 * 1024 * 1024, "0123456789!");
let refusals = 0;
const flaky = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  async fetch(request) {
    const { pathname, search } = new URL(request.url);
    const body = await request.bytes();
    if (search.includes("partNumber=2") && refusals-- > 0) return new Response("busy", { status: 503 });
    const { method, headers } = request;
    return fetch(store.options.endpoint + pathname + search, { method, headers, body: body.length ? body : undefined });
  },
});
const client = new S3Client({ ...store.options, endpoint: flaky.url.href, retry: 2, contentDisposition: "inline" });
const state = key => [store.objects.get(key)?.parts, store.objects.get(key)?.body.equals(large), store.uploads.size];

for (const failures of [2, 3]) {
  refusals = failures;
  await settle(`a part fails ${failures} times`, () =>
    client.write(`try${failures}`, new Response(new Blob([large]).stream())),
  );
  show("parts, intact, uploads left", ...state(`try${failures}`));
}
const abandoned = client.file("abandoned").writer();
abandoned.write(large);
show("flushed", await abandoned.flush(), store.uploads.size);
await abandoned.end(new Error("never mind"));
show("abandoned", ...state("abandoned"));
async function* broken() {
  yield large;
  throw new RangeError("the source broke");
}
await settle("a broken source", () => client.write("broken", broken()));
show("broken", ...state("broken"));

const reused = Buffer.from("abcdef");
const writing = client.file("a.txt", { contentDisposition: "attachment" }).write(reused);
reused.fill(0);
await writing;
show(
  "headers",
  store.objects.get("try2").headers["content-disposition"],
  Object.entries(store.objects.get("a.txt").headers).sort(),
);

const options = { ...store.options, bucket: undefined };
const file = Bun.file("s3://pantry/a.txt", options);
show("slices", await file.slice(-4).slice(1, -1).text(), await file.slice(2, 2).text(), file.bucket);
const redirect = new Response(file);
show("redirect", redirect.status, await (await fetch(redirect.headers.get("location"))).text());
await Bun.write("s3://pantry/b.txt", file, options);
await fetch("s3://pantry/c d", { s3: options, method: "PUT", body: Bun.file("s3://pantry/b.txt", options) });
const part = await fetch("s3://pantry/c d", { s3: options, headers: { range: "bytes=1-2" } });
show("fetch", part.status, await part.text(), (await fetch("s3://pantry/none", { s3: options })).status);
await settle("a key that climbs", () => client.write("a/../../other/b", "x"));
await settle("a header with a line break", () => client.write("a", "x", { contentDisposition: "a\r\nx-amz-acl: b" }));
show("secrets stay hidden", Bun.inspect([client, file]).includes(store.options.secretAccessKey));
await flaky.stop(true);
await settle("unreachable", () => client.file("a.txt").text());
await store.stop();
