const bytes = (...values) => Uint8Array.from(values);
const points = text => [...text].map(character => character.codePointAt(0).toString(16)).join(" ");
const failure = attempt => {
  try {
    return attempt();
  } catch (error) {
    return error.name;
  }
};

const encoder = new TextEncoder();
console.log("encode:", encoder.encode("aé€😀").join(), "lone surrogate:", encoder.encode("\ud800").join());
const { read, written } = encoder.encodeInto("a€€", new Uint8Array(5));
console.log("encodeInto:", read, written);

const decoder = new TextDecoder();
console.log("invalid bytes:", points(decoder.decode(bytes(0x61, 0xff, 0xe2, 0x82, 0x62))));
console.log(
  "in pieces:",
  JSON.stringify([decoder.decode(bytes(0xf0, 0x9f), { stream: true }), decoder.decode(bytes(0x98, 0x80))]),
);
const marked = bytes(0xef, 0xbb, 0xbf, 0x41);
console.log(
  "BOM:",
  points(decoder.decode(marked)),
  "kept:",
  points(new TextDecoder("utf-8", { ignoreBOM: true }).decode(marked)),
);
console.log(
  "fatal:",
  failure(() => new TextDecoder("utf8", { fatal: true }).decode(bytes(0xc3))),
);

const samples = { latin1: [0x80, 0xe9], "UTF-16": [0xac, 0x20], "utf-16be": [0x20, 0xac], sjis: [0x93, 0xfa] };
for (const [label, values] of Object.entries(samples)) {
  const other = new TextDecoder(label);
  console.log(`${label} is ${other.encoding}:`, other.decode(bytes(...values)));
}
console.log(
  "unknown label:",
  failure(() => new TextDecoder("klingon")),
);

console.log(
  "btoa:",
  btoa("ÿ\0a"),
  btoa(1),
  failure(() => btoa("€")),
);
console.log(
  "atob:",
  atob(" aG k=\n"),
  atob("aGk"),
  failure(() => atob("a")),
  failure(() => atob("a$==")),
);
