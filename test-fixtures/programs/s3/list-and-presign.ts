import { startStore } from "./_support/fake-s3.ts";
import { show } from "./_support/report.mjs";

const store = startStore(),
  client = new Bun.S3Client({ ...store.options, region: "ap-south-1" });
for (const key of ["a.txt", "fruit/fig", "fruit/kiwi", "fruit/red/cherry", "nuts/pecan"]) await client.write(key, key);
const keys = (page: Bun.S3ListObjectsResponse) => page.contents?.map(entry => entry.key);
const all = await client.list(),
  first = all.contents![0];
show("all", all.name, all.keyCount, all.isTruncated, keys(all));
show("entry", first.size, first.eTag, first.lastModified);
const folder = await client.list({ prefix: "fruit/", delimiter: "/" });
show("folder", keys(folder), folder.commonPrefixes);
const page = await client.list({ maxKeys: 2 });
show("pages", keys(page), page.isTruncated, keys(await client.list({ continuationToken: page.nextContinuationToken })));
show("startAfter", keys(await client.list({ startAfter: "fruit/red" })), keys(await client.list({ prefix: "none" })));

const link = new URL(client.presign("fruit/fig", { expiresIn: 90 })),
  query = link.searchParams;
show(
  "link",
  link.pathname,
  query.get("X-Amz-Algorithm"),
  query.get("X-Amz-Expires"),
  query.get("X-Amz-Credential")!.replace(/\d{8}/, "DATE"),
);
show("default lifetime", new URL(client.file("a.txt").presign()).searchParams.get("X-Amz-Expires"));
show("download", await (await fetch(link)).text());
show("other key", (await fetch(link.href.replace("fig", "kiwi"))).status);
show("other method", (await fetch(link, { method: "DELETE" })).status);
const upload = await fetch(client.presign("new one", { method: "PUT" }), { method: "PUT", body: "sent by link" });
show("upload", upload.status, await client.file("new one").text());
const named = await fetch(client.presign("a.txt", { contentDisposition: 'attachment; filename="b.txt"' }));
show("download name", named.status, named.headers.get("content-disposition"));
await store.stop();
