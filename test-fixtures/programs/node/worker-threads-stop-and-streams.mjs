import { once } from "node:events";
import { text } from "node:stream/consumers";
import { Worker } from "node:worker_threads";

const start = (code, options) =>
  new Worker(`const { parentPort, workerData } = require("node:worker_threads"); ${code}`, { eval: true, ...options });

for (const stuck of [
  "for (;;) try { for (;;); } catch {}",
  "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)",
]) {
  const worker = start(`parentPort.postMessage(0); ${stuck}`);
  await once(worker, "message");
  console.log("terminated with", await worker.terminate());
}

// The module exports one function, f, which returns 7.
const module = new WebAssembly.Module(
  Buffer.from("0061736d010000000105016000017f03020100070501016600000a0601040041070b", "hex"),
);
const worker = start(
  `console.log(new WebAssembly.Instance(workerData).exports.f(), process.env.ONLY, process.argv[2]);
   process.stdin.on("data", chunk => process.stdout.write(String(chunk).toUpperCase()));
   process.stdin.on("end", () => setTimeout(() => { throw Object.assign(new TypeError("late"), { code: "E_LATE" }); }));`,
  { workerData: module, env: { ONLY: "this" }, argv: [5], stdin: true, stdout: true },
);
const failed = new Promise(done => worker.on("error", done));
worker.stdin.end("piped");
console.log((await text(worker.stdout)).replace(/\p{Cc}\[\d+m/gu, ""));
const error = await failed;
console.log(error instanceof TypeError, error.message, error.code);
