import { show } from "./_support/report.mjs";

const report = async (label: string, child: Bun.Subprocess) =>
  show(label, await child.exited, child.exitCode, child.signalCode);
for (const script of ["exit 0", "exit 3", "exit 143", "kill -TERM $$", "kill -USR1 $$"])
  await report(script, Bun.spawn(["sh", "-c", script]));

for (const signal of [undefined, "SIGKILL", 2] as const) {
  const child = Bun.spawn(["sleep", "100"]);
  show("running", child.exitCode, child.signalCode, child.killed);
  child.kill(signal);
  await report(`kill(${signal})`, child);
  child.kill();
  show("killed", child.killed);
}
const trapping = Bun.spawn(["sh", "-c", "trap 'exit 9' TERM; echo ready; while :; do sleep 0.1; done"]);
await trapping.stdout.getReader().read();
trapping.kill();
await report("handled signal", trapping);

await report("timeout", Bun.spawn(["sleep", "100"], { timeout: 50 }));
await report("timeout with killSignal", Bun.spawn(["sleep", "100"], { timeout: 50, killSignal: "SIGHUP" }));
await report("timeout not reached", Bun.spawn(["true"], { timeout: 600_000 }));
const controller = new AbortController(),
  aborted = Bun.spawn(["sleep", "100"], { signal: controller.signal });
controller.abort();
await report("aborted", aborted);

show(
  "onExit",
  await new Promise(resolve =>
    Bun.spawn(["sh", "-c", "exit 5"], { onExit: (child, code, signal) => resolve([child.exitCode, code, signal]) }),
  ),
);
let disposed: Bun.Subprocess;
{
  await using child = Bun.spawn(["sleep", "100"]);
  disposed = child;
}
await report("await using", disposed);
