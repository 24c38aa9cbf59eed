// Counts how often the runtime's thread goes to sleep, which unlike CPU time does not depend on the machine.
import { readFileSync } from "node:fs";

const sleeps = () =>
  Number(/^voluntary_ctxt_switches:\s*(\d+)/m.exec(readFileSync("/proc/thread-self/status", "utf8"))[1]);
async function idle(label) {
  await Bun.sleep(1);
  const before = sleeps();
  const spent = process.threadCpuUsage();
  await Bun.sleep(1000);
  console.log(
    label,
    "wakes rarely:",
    sleeps() - before < 50,
    "does not spin:",
    process.threadCpuUsage(spent).user < 500_000,
  );
}

sleeps();
await idle("without sockets");
using _server = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: () => new Response() });
await idle("with a server");
