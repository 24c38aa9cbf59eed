// FormData is sent as multipart/form-data.
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/raw": async request => {
      const boundary = request.headers.get("content-type")!.split("boundary=")[1].replaceAll('"', "");
      return new Response((await request.text()).replaceAll(boundary, "BOUNDARY"));
    },
    "/parsed": async request => {
      const file = (await request.formData()).get("binary") as File;
      return new Response(`${file.name} ${file.size} ${(await file.bytes()).every((byte, i) => byte === i % 256)}`);
    },
  },
});
const post = async (path: string, body: FormData) =>
  (await fetch(new URL(path, server.url), { method: "POST", body })).text();

const small = new FormData();
small.append("title", "Café");
small.append('quoted "name"', "");
small.append("sheet", new File(["a,b"], "résumé.csv", { type: "text/csv" }));
small.append("untyped", new Blob(["?"]), "unknown");
console.log(JSON.stringify((await post("/raw", small)).split("\r\n"), null, 1));

const large = new FormData();
large.append("binary", new Blob([Uint8Array.from({ length: 100_000 }, (_, i) => i)]), "all-bytes.bin");
console.log("binary:", await post("/parsed", large));
await server.stop(true);
