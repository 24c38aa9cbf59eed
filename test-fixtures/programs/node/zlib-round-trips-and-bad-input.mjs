import { Readable } from "node:stream";
import { promisify } from "node:util";
import zlib from "node:zlib";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const text = "tick tock ".repeat(500);
const pairs = [
  ["gzip", "gunzip"],
  ["deflate", "inflate"],
  ["deflateRaw", "inflateRaw"],
  ["gzip", "unzip"],
  ["brotliCompress", "brotliDecompress"],
  ["zstdCompress", "zstdDecompress"],
];
for (const [pack, unpack] of pairs) {
  const packed = zlib[`${pack}Sync`](text);
  show(`${pack} then ${unpack}`, [
    packed.length < text.length / 5,
    String(await promisify(zlib[unpack])(packed)) === text,
  ]);
}

const gzipped = zlib.gzipSync("first ");
show("gzip magic", gzipped.subarray(0, 3).toString("hex"));
show("two members", String(zlib.gunzipSync(Buffer.concat([gzipped, zlib.gzipSync("second")]))));
show("level 0 stores", zlib.deflateRawSync("abc", { level: 0 }).toString("hex"));
show("crc32", [zlib.crc32("abcdef"), zlib.crc32("def", zlib.crc32("abc"))]);
const dictionary = Buffer.from("tick tock");
show("dictionary", String(zlib.inflateSync(zlib.deflateSync("tock tick", { dictionary }), { dictionary })));

const streamed = await Readable.from([text, text]).pipe(zlib.createGzip()).pipe(zlib.createGunzip()).toArray();
show("streamed length", Buffer.concat(streamed).length);

const failure = (bytes, options) => promisify(zlib.gunzip)(bytes, options).catch(error => [error.code, error.errno]);
show("not gzip", await failure(Buffer.from("plain text")));
show("cut off", await failure(gzipped.subarray(0, 14)));
show("too large", await failure(zlib.gzipSync(text), { maxOutputLength: 10 }));
