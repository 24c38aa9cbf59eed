import { fails, show } from "./_support/report.mjs";

const text = "round and round é ".repeat(2000),
  bytes = new TextEncoder().encode(text);
const decode = (data: Uint8Array) => new TextDecoder().decode(data);
const gzipped = Bun.gzipSync(bytes),
  deflated = Bun.deflateSync(text),
  zstd = Bun.zstdCompressSync(text);
show(
  "gzip",
  gzipped instanceof Uint8Array,
  gzipped.slice(0, 3),
  gzipped.slice(-8),
  gzipped.length < 500,
  decode(Bun.gunzipSync(gzipped)) === text,
);
show("deflate", deflated.length < 500, decode(Bun.inflateSync(deflated)) === text);
show("zstd", zstd.subarray(0, 4), zstd.length < 500, decode(Bun.zstdDecompressSync(zstd)) === text);
show("zstd async", decode(await Bun.zstdDecompress(await Bun.zstdCompress(bytes, { level: 10 }))) === text);
show("level 0 stores", Bun.gzipSync(bytes, { level: 0 }).length > bytes.length, Bun.deflateSync("abc", { level: 0 }));
show("empty", Bun.gunzipSync(Bun.gzipSync("")).length, Bun.zstdDecompressSync(Bun.zstdCompressSync("")).length);

// The same sentence, compressed ahead of time.
show("known gzip", decode(Bun.gunzipSync(Buffer.from("H4sIAAAAAAAAA8svSy1SSMxLUcjHwUhPzMwDAGe+2wwlAAAA", "base64"))));
show("known deflate", decode(Bun.inflateSync(Buffer.from("yy9LLVJIzEtRyMfBSE/MzAMA", "base64"))));
show("known zstd", decode(Bun.zstdDecompressSync(Buffer.from("KLUv/SAlnQAAaG92ZXIgYW5kIGdhaW4BAATLEQ==", "base64"))));
fails("not gzip", () => Bun.gunzipSync(bytes));
fails("cut short", () => Bun.gunzipSync(gzipped.slice(0, 40)));
fails("not zstd", () => Bun.zstdDecompressSync(bytes));
fails("zstd level", () => Bun.zstdCompressSync(bytes, { level: 99 }));
