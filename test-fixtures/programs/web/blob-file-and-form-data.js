const blob = new Blob(["né", new Uint8Array([32]), new Blob(["here"]), 5], { type: "Image/PNG" });
console.log("blob:", blob.size, blob.type, await blob.text());
console.log(
  "slices:",
  await blob.slice(4, -1).text(),
  await blob.slice(-1).text(),
  blob.slice(7, 2).size,
  blob.slice(0, 1, "a/b").type,
);
console.log("bytes:", (await blob.slice(0, 3).bytes()).join());
let streamed = 0;
for await (const chunk of blob.stream()) streamed += chunk.length;
console.log("streamed:", streamed);

const file = new File([blob], "photo.png", { type: "image/png", lastModified: 1234 });
console.log("file:", file.name, file.size, file.type, file.lastModified, file instanceof Blob, blob instanceof File);

const describe = form => JSON.stringify([...form].map(([key, value]) => [key, value.name ?? value]));
const form = new FormData();
form.append("tag", "a");
form.append("count", 2);
form.append("tag", "b");
form.append("upload", file);
form.append("renamed", new Blob(["x"]), "x.bin");
console.log("form:", describe(form), form.getAll("tag").join(), form.get("absent"));
form.set("tag", "only");
form.delete("count");
console.log("edited:", describe(form), form.has("count"));

const encoded = new Response(form);
console.log("content type:", encoded.headers.get("content-type").split("=")[0]);
const decoded = await encoded.formData();
console.log("round trip:", describe(decoded), await decoded.get("upload").text());
const headers = { "content-type": "application/x-www-form-urlencoded" };
console.log("urlencoded:", describe(await new Response("a=1+2&b=%C3%A9", { headers }).formData()));
