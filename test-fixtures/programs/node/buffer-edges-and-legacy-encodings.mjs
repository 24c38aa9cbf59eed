import { isUtf8, transcode } from "node:buffer";
import path from "node:path";

const show = (label, ...values) => console.log(`${label}: ${JSON.stringify(values)}`);
const hex = text => Buffer.from(text, "hex");
const code = attempt => {
  try {
    return attempt();
  } catch (error) {
    return error.code;
  }
};

show(
  "lenient base64",
  ...["aG k\n=", "aGk=aGk=", "-_8", "a", "=aGk"].map(t => Buffer.from(t, "base64").toString("hex")),
);
show("bad hex", hex("abxxcd").length, hex("abc").length);
show("malformed UTF-8", ...["eda080", "f09f98", "c080", "e28261"].map(bytes => hex(bytes).toString()));
show("valid", isUtf8(hex("f09f9880")), isUtf8(hex("eda080")));
const small = Buffer.alloc(5);
show("whole characters", small.write("aa😀"), small.write("abc", "utf16le"), Buffer.byteLength("é\ud800😀"));
show(
  "fill",
  Buffer.alloc(7, "é!").toString("hex"),
  code(() => small.fill("zz", "hex")),
);
const overlapping = Buffer.from("abcdef");
show("overlapping copy", overlapping.copy(overlapping, 2), String(overlapping));
show(
  "search",
  overlapping.lastIndexOf("ab"),
  overlapping.indexOf("ab", -5),
  Buffer.from("ΑΣ", "ucs2").indexOf("Σ", "ucs2"),
);
show("sources", ...[new String("hi"), { length: 2, 0: 257 }, new Uint16Array([258])].map(v => [...Buffer.from(v)]));
show("shared memory", Buffer.from(new SharedArrayBuffer(4), 1).fill("ab").toString());
show("wide integers", hex("ffffffffff7f").readIntBE(0, 6), small.writeIntLE(-2, 0, 5), small.toString("hex"));
show("transcode", String(transcode(Buffer.from("a€"), "utf8", "ascii")));

for (const [label, bytes] of Object.entries({
  gbk: "d6d0cec4",
  big5: "a4a4a4e5",
  "euc-jp": "c6fccbdc",
  "iso-2022-jp": "1b2442467c1b2842",
  "euc-kr": "c7d1b1db",
  "koi8-r": "c4c1",
  "utf-16": "fffe3dd800de",
})) {
  const decoder = new TextDecoder(label);
  show(
    label,
    [...hex(bytes)].map(byte => decoder.decode(Uint8Array.of(byte), { stream: true })).join("") + decoder.decode(),
  );
}

show(
  "resolve",
  path.resolve("/a", "", "../b/", "./c"),
  path.win32.resolve("C:/a", "D:/b", "\\c"),
  path.win32.resolve("//h/s", "..", "x"),
);
