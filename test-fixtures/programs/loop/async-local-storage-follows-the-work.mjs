import { AsyncLocalStorage } from "node:async_hooks";
import { readFile } from "node:fs";

const storage = new AsyncLocalStorage();
const inside = schedule => new Promise(done => schedule(() => done(storage.getStore())));
const shared = Promise.withResolvers(); // made outside every context

async function journey() {
  const seen = { start: storage.getStore() };
  await shared.promise;
  seen.await = storage.getStore();
  seen.reaction = await inside(callback => shared.promise.then(callback));
  seen.timeout = await inside(setTimeout);
  seen.immediate = await inside(setImmediate);
  seen.tick = await inside(process.nextTick);
  seen.microtask = await inside(queueMicrotask);
  seen.fileCallback = await inside(callback => readFile(import.meta.filename, callback));
  await Bun.file(import.meta.filename).text();
  seen.filePromise = storage.getStore();
  seen.nested = await storage.run("inner", () => inside(setTimeout));
  seen.exited = String(await storage.exit(() => inside(setTimeout)));
  await Promise.reject().catch(() => {});
  for await (const _ of (async function* () {
    yield 1;
  })())
    seen.forAwait = storage.getStore();
  return seen;
}

const journeys = ["A", "B"].map(name => storage.run(name, journey));
storage.run("resolver", shared.resolve);
for (const seen of await Promise.all(journeys)) console.log(JSON.stringify(seen));
console.log("outside:", storage.getStore());

const restore = storage.run("saved", () => AsyncLocalStorage.snapshot());
console.log(
  "snapshot:",
  restore(() => storage.getStore()),
);
