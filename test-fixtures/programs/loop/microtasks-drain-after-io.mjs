// Whatever kind of task ran, its microtasks finish before the next task starts.
import { readFile } from "node:fs";

function probe(label) {
  const order = [];
  return new Promise(done => {
    setImmediate(() => {
      console.log(`${label}: ${order.join(", ")}, immediate`);
      done();
    });
    let chain = Promise.resolve();
    for (let i = 0; i < 100; i++) chain = chain.then(() => {});
    chain.then(() => order.push("100 promises"));
    order.push("task");
  });
}

await new Promise(done => readFile(import.meta.path, () => done(probe("file callback"))));
await Bun.file(import.meta.path)
  .text()
  .then(() => probe("file promise"));

// The rest of the body is sent only after the handler has started, so reading it is a task of its own.
const handlerStarted = Promise.withResolvers();
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  async fetch(request) {
    const parsed = request.json();
    await probe("request handler");
    handlerStarted.resolve();
    const { n } = await parsed;
    await probe("request body");
    return new Response(String(n));
  },
});
const body = new ReadableStream({
  start: controller => controller.enqueue(new TextEncoder().encode('{"n":')),
  async pull(controller) {
    await handlerStarted.promise;
    controller.enqueue(new TextEncoder().encode("7}"));
    controller.close();
  },
});
const response = await fetch(server.url, { method: "POST", body });
await probe("fetch response");
console.log("answer:", await response.text());
await server.stop(true);
