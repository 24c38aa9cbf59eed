import { once } from "node:events";
import { isMainThread, parentPort, postMessageToThread, SHARE_ENV, Worker, workerData } from "node:worker_threads";

const codeOf = promise => promise.then(String, error => error.code);

if (isMainThread) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true });
  const worker = new Worker(new URL(import.meta.url), { env: SHARE_ENV, workerData: memory });
  const { threadId } = worker;
  await once(worker, "message");
  process.env.FROM_PARENT = "late";
  const answer = once(worker, "message");
  console.log(await codeOf(postMessageToThread(threadId, "hello")), ...(await answer));
  console.log(await codeOf(postMessageToThread(threadId, "throw")), await codeOf(postMessageToThread(0, "")));
  console.log(process.env.FROM_WORKER, Object.keys(process.env).includes("FROM_WORKER"));
  const { user, system } = await worker.cpuUsage();
  console.log(user + system > 0, (await worker.getHeapStatistics()).used_heap_size > 0);
  worker.postMessage("end");
  await once(worker, "exit");
  console.log(await codeOf(postMessageToThread(threadId, "")), await codeOf(worker.cpuUsage()));
  console.log(new Uint8Array(memory.buffer)[7], memory.grow(1), new Uint8Array(memory.buffer)[7]);
} else {
  new Uint8Array(workerData.buffer)[7] = 42;
  process.env.FROM_WORKER = "early";
  process.on("workerMessage", (value, source) => {
    if (value === "throw") throw new Error(value);
    parentPort.postMessage(`${value} ${source} ${process.env.FROM_PARENT}`);
  });
  parentPort.once("message", () => {});
  parentPort.postMessage("ready");
}
