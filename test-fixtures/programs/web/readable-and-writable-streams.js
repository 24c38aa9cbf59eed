const turn = () => new Promise(done => setTimeout(done, 1));

let pulls = 0;
const numbers = new ReadableStream(
  {
    pull: controller => controller.enqueue(++pulls),
    cancel: reason => console.log("cancelled:", reason),
  },
  new CountQueuingStrategy({ highWaterMark: 3 }),
);
await turn();
console.log("pulled up to the high-water mark:", pulls);
const reader = numbers.getReader();
const { value, done } = await reader.read();
console.log("read:", value, done, "locked:", numbers.locked);
try {
  numbers.getReader();
} catch (error) {
  console.log("second reader:", error.name);
}
reader.releaseLock();
for await (const n of numbers) if (n === 4) break;

const letters = () =>
  new ReadableStream({
    start(c) {
      c.enqueue("a");
      c.enqueue("b");
      c.close();
    },
  });
const [left, right] = letters().tee();
console.log("tee:", (await Array.fromAsync(left)).join(), (await Array.fromAsync(right)).join());

const sink = () =>
  new WritableStream(
    {
      async write(chunk) {
        await turn();
        console.log("sink got", chunk);
      },
      close: () => console.log("sink closed"),
      abort: reason => console.log("sink aborted:", reason),
    },
    { highWaterMark: 2 },
  );
const writer = sink().getWriter();
for (const chunk of [1, 2, 3]) writer.write(chunk);
console.log("desired size:", writer.desiredSize);
await writer.close();

await letters().pipeTo(sink());
const broken = new ReadableStream({ pull: controller => controller.error("source failed") });
await broken.pipeTo(sink()).catch(reason => console.log("pipe rejected:", reason));
