// A hand-assembled module: imports env.log, exports a memory, div(a, b) and report(), which logs byte 0.
const name = text => [text.length, ...[...text].map(letter => letter.charCodeAt(0))];
const sized = (...bytes) => [bytes.length, ...bytes];
const I32 = 0x7f;
const binary = Uint8Array.from([
  0x00,
  0x61,
  0x73,
  0x6d,
  1,
  0,
  0,
  0,
  1,
  ...sized(3, 0x60, 1, I32, 0, 0x60, 2, I32, I32, 1, I32, 0x60, 0, 0), // types
  2,
  ...sized(1, ...name("env"), ...name("log"), 0, 0), // imports
  3,
  ...sized(2, 1, 2), // functions
  5,
  ...sized(1, 0, 1), // one page of memory
  7,
  ...sized(3, ...name("div"), 0, 1, ...name("report"), 0, 2, ...name("memory"), 2, 0), // exports
  10,
  ...sized(2, ...sized(0, 0x20, 0, 0x20, 1, 0x6d, 0x0b), ...sized(0, 0x41, 0, 0x2d, 0, 0, 0x10, 0, 0x0b)), // code
]);

console.log("validate:", WebAssembly.validate(binary), WebAssembly.validate(binary.slice(0, 20)));
const { module, instance } = await WebAssembly.instantiate(binary, {
  env: { log: value => console.log("logged:", value) },
});
console.log(
  "exports:",
  WebAssembly.Module.exports(module)
    .map(entry => `${entry.kind} ${entry.name}`)
    .join(", "),
);

const { div, report, memory } = instance.exports;
console.log("div:", div(17, 5), div(-9, 2));
new Uint8Array(memory.buffer)[0] = 200;
report();
console.log("grow:", memory.grow(1), memory.buffer.byteLength);

const failure = attempt => {
  try {
    attempt();
  } catch (error) {
    return error.name;
  }
};
console.log(
  "trap:",
  failure(() => div(1, 0)),
);
console.log(
  "missing import:",
  failure(() => new WebAssembly.Instance(module, { env: {} })),
);
console.log(
  "bad bytes:",
  failure(() => new WebAssembly.Module(binary.slice(0, 20))),
);
