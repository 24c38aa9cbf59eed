import { Buffer, isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const text = Buffer.from("añ€😀");
for (const encoding of ["hex", "base64", "base64url"]) show(encoding, text.toString(encoding));
show("latin1", [Buffer.from("añ", "latin1").toString("hex"), Buffer.of(0xe9).toString("latin1")]);
show("lengths", [text.length, Buffer.byteLength("añ€😀", "utf16le"), Buffer.byteLength("YQ==", "base64")]);
show("lenient input", [Buffer.from("a1zz", "hex"), Buffer.from("Y W\nI", "base64").toString(), Buffer.from([257, -1])]);
show("broken UTF-8", [escape(Buffer.from([0x61, 0xe2, 0x82, 0x62]).toString()), isUtf8(Buffer.from([0xff]))]);

const packet = Buffer.alloc(20);
let offset = packet.writeUInt16BE(0xcafe, 0);
offset = packet.writeInt32LE(-2, offset);
offset = packet.writeFloatBE(1.5, offset);
offset = packet.writeBigUInt64BE(2n ** 60n + 1n, offset);
show("packet", [offset, packet.toString("hex")]);
show("read back", [
  packet.readInt16BE(0),
  packet.readIntLE(2, 3),
  packet.readFloatBE(6),
  String(packet.readBigUInt64BE(10)),
]);
for (const bad of [
  () => packet.readUInt32BE(18),
  () => packet.writeUInt8(256),
  () => packet.toString("klingon"),
  () => Buffer.from(7),
]) {
  try {
    bad();
  } catch (error) {
    show("refused", [error.name, error.code]);
  }
}

const whole = Buffer.from("hello world");
whole.subarray(0, 5).fill("ab");
show("views share memory", [whole.toString(), whole instanceof Uint8Array]);
show("search", [whole.indexOf("world"), whole.lastIndexOf(0x61), whole.includes("zz"), Buffer.compare(whole, text)]);
show("concat, copy, swap", [
  Buffer.concat([whole, whole], 13).toString(),
  whole.copy(packet, 18),
  Buffer.from("abcd").swap16().toString(),
]);
show("a write never splits a character", Buffer.alloc(4).write("a€€"));

const decoder = new StringDecoder("utf8");
show(
  "byte by byte",
  [...text].map(byte => decoder.write(Buffer.of(byte))),
);
show("unfinished", [decoder.write(Buffer.of(0xe2)), escape(decoder.end())]);
const base64 = new StringDecoder("base64");
show("base64 decoder", [base64.write(Buffer.from("abcd")), base64.end()]);
