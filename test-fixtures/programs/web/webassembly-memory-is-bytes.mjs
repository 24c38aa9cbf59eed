// Glue code hands views of a module's memory to other APIs.
const memory = new WebAssembly.Memory({ initial: 1 });
const view = new Uint8Array(memory.buffer, 8, 6);
new TextEncoder().encodeInto("héllo", view);
console.log(
  new TextDecoder().decode(view),
  Buffer.from(memory.buffer, 8, 3).toString("hex"),
  await new Blob([view]).text(),
);
memory.grow(1);
console.log(view.length, new Uint8Array(memory.buffer)[8]);
console.log(new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true }).buffer instanceof SharedArrayBuffer);
