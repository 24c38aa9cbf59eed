import { once } from "node:events";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

const HOUR = 3_600_000;
const keepAlive = setInterval(() => {}, HOUR);
if (isMainThread) {
  const cells = new Int32Array(new SharedArrayBuffer(32), 8);
  const worker = new Worker(new URL(import.meta.url), { workerData: cells });
  for (let round = 0; round < 2; round++) {
    const [timeout] = await once(worker, "message");
    const answer = Atomics.waitAsync(cells, 2, 0, HOUR).value;
    console.log("timeout", timeout, "woke", Atomics.notify(cells, 1));
    console.log("answer", await answer);
    worker.postMessage("next");
  }
  console.log("alone", await Atomics.waitAsync(cells, 3, 0, 20).value);
  console.log("left waiting", Atomics.notify(cells, 3));
  await worker.terminate();
  clearInterval(keepAlive);
} else {
  for (const timeout of [HOUR, Infinity]) {
    const wait = Atomics.waitAsync(workerData, 1, 0, timeout);
    parentPort.postMessage(timeout);
    await wait.value;
    Atomics.notify(workerData, 2);
    await once(parentPort, "message");
  }
}
