import { once } from "node:events";
import zlib from "node:zlib";

let seed = 7;
const noise = length => Buffer.from(Array.from({ length }, () => (seed = (seed * 75 + 74) % 65537)));
const block = noise(3000);
const data = Buffer.concat([...Array(40).fill(block), noise(5000)]);

async function inPieces(stream, bytes, size) {
  for (let at = 0; at < bytes.length; at += size) stream.write(bytes.subarray(at, at + size));
  return Buffer.concat(await stream.end().toArray());
}

for (const [pack, unpack] of [
  ["Gzip", "Unzip"],
  ["Deflate", "Unzip"],
  ["DeflateRaw", "InflateRaw"],
  ["BrotliCompress", "BrotliDecompress"],
  ["ZstdCompress", "ZstdDecompress"],
]) {
  const packed = await inPieces(zlib[`create${pack}`]({ chunkSize: 512 }), data, 50000);
  const unpacked = await inPieces(zlib[`create${unpack}`]({ chunkSize: 4096 }), packed, 1001);
  const live = zlib[`create${pack}`]();
  live.write("so far");
  await new Promise(resolve => live.flush(resolve));
  const reader = zlib[`create${unpack}`]();
  live.pipe(reader);
  const [partial] = await once(reader, "data");
  const cut = await inPieces(zlib[`create${unpack}`](), packed.subarray(0, -3), 4000).catch(error => error.code);
  console.log(pack, unpacked.equals(data), String(partial), cut);
}

// The repeats lie further back than this window reaches, so they must not be used.
const narrow = zlib.deflateSync(data, { windowBits: 10 });
console.log("narrow window:", narrow[0], narrow.length > data.length / 2, zlib.inflateSync(narrow).equals(data));

const plain = zlib.gzipSync("named");
const named = Buffer.concat([plain.subarray(0, 10), Buffer.from("\x02\0hia.txt\0note\0"), plain.subarray(10)]);
named[3] = 4 | 8 | 16;
console.log("optional fields:", String(await inPieces(zlib.createGunzip(), Buffer.concat([named, named]), 1)));
plain[plain.length - 5] ^= 1;
zlib.gunzip(plain, error => console.log(error.code, error.message));

for (const pack of ["brotliCompress", "zstdCompress"]) {
  const packed = zlib[`${pack}Sync`](block, { dictionary: block });
  const unpacked = zlib[`${pack.replace("Com", "Decom")}Sync`](packed, { dictionary: block });
  console.log(pack, "with a dictionary:", packed.length < 100, unpacked.equals(block));
}
console.log(zlib.crc32(data), zlib.crc32(data.subarray(99), zlib.crc32(data.subarray(0, 99))));
