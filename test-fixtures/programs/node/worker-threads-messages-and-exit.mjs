import { once } from "node:events";
import {
  BroadcastChannel,
  isMainThread,
  MessageChannel,
  parentPort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from "node:worker_threads";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

if (isMainThread) {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const news = new BroadcastChannel("news");
  const headline = new Promise(resolve => (news.onmessage = event => resolve(event.data)));
  const worker = new Worker(new URL(import.meta.url), { workerData: { counter, step: 5 } });
  const exited = once(worker, "exit");
  const { port1, port2 } = new MessageChannel();
  const bytes = Uint8Array.of(1, 2, 3);
  worker.postMessage({ bytes, port: port2, when: new Date(0), tags: new Set(["a"]) }, [bytes.buffer, port2]);
  show("transferred away", bytes.length);
  show("reply", (await once(worker, "message"))[0]);
  show("on the private port", receiveMessageOnPort(port1));
  show("shared memory", Atomics.load(counter, 0));
  show("broadcast", await headline);
  news.close();
  show("exit code", await exited);

  const failing = new Worker("throw new RangeError('from the worker')", { eval: true });
  failing.on("error", error => show("error", [error.name, error.message]));
  show("exit code after an error", await new Promise(resolve => failing.on("exit", resolve)));
  show("process.exit ends only the worker", await once(new Worker("process.exit(7)", { eval: true }), "exit"));
} else {
  parentPort.once("message", ({ bytes, port, when, tags }) => {
    Atomics.add(workerData.counter, 0, workerData.step);
    port.postMessage("private");
    const news = new BroadcastChannel("news");
    news.postMessage("to everyone");
    news.close();
    parentPort.postMessage({ isMainThread, bytes: [...bytes], year: when.getUTCFullYear(), tagged: tags.has("a") });
  });
}
