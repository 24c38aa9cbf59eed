// A byte stream can fill the reader's own buffer.
const data = Uint8Array.from([1, 2, 3, 4, 5, 6, 7]);
let offset = 0;
const filling = new ReadableStream({
  type: "bytes",
  pull(controller) {
    const request = controller.byobRequest;
    const part = data.subarray(offset, offset + request.view.byteLength);
    offset += part.length;
    if (part.length === 0) controller.close();
    request.view.set(part);
    request.respond(part.length);
  },
});
const reader = filling.getReader({ mode: "byob" });
for (let buffer = new ArrayBuffer(3), done = false; !done; ) {
  const result = await reader.read(new Uint8Array(buffer));
  console.log(`read [${result.value.join()}], done ${result.done}, old buffer detached ${buffer.byteLength === 0}`);
  ({
    done,
    value: { buffer },
  } = result);
}

const queued = new ReadableStream({
  type: "bytes",
  start(controller) {
    for (const bytes of [[1], [1, 2], [0, 9]]) controller.enqueue(Uint8Array.from(bytes));
  },
});
const wide = queued.getReader({ mode: "byob" });
console.log("16-bit view:", (await wide.read(new Uint16Array(2), { min: 2 })).value.join());
wide.releaseLock();
console.log("the rest, by a default reader:", (await queued.getReader().read()).value.join());

try {
  new ReadableStream().getReader({ mode: "byob" });
} catch (error) {
  console.log("not a byte stream:", error.name);
}
