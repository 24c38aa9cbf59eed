import { S3Client } from "bun";
import { startStore } from "./_support/fake-s3.ts";
import { attempt, settle, show } from "./_support/report.mjs";

const store = startStore(),
  client = new S3Client(store.options);
const withOptions = (options: object) => new S3Client({ ...store.options, ...options });
await client.write("present", "x");

const error = await client
  .file("absent")
  .text()
  .catch(error => error);
show("missing key", error instanceof Error, error.name, error.code, error.message, error.path);
await settle("stat of a missing key", () => client.stat("absent"));
await settle("exists", () => client.exists("absent"));
await settle("delete a missing key", async () => void (await client.delete("absent")));
await settle("stream of a missing key", () => Array.fromAsync(client.file("absent").stream()));
await settle("wrong secret", () => withOptions({ secretAccessKey: "guess" }).file("present").text());
await settle("wrong key id", () => withOptions({ accessKeyId: "stranger" }).write("present", "y"));
await settle("wrong bucket", () => withOptions({ bucket: "cellar" }).list());
await settle("writer with a wrong secret", () => {
  const writer = withOptions({ secretAccessKey: "guess", retry: 0 }).file("present").writer();
  writer.write("y");
  return writer.end();
});
attempt("no credentials", () =>
  new S3Client({ endpoint: store.options.endpoint, bucket: "pantry" }).presign("present"),
);
attempt("bad method", () => client.presign("present", { method: "PATCH" as any }));
attempt("bad lifetime", () => client.presign("present", { expiresIn: -1 }));
attempt("parts too small", () => withOptions({ partSize: 10 }) && "accepted");
show("untouched", await client.file("present").text());
await store.stop();
