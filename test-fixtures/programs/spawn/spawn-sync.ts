import { attempt, show } from "./_support/report.mjs";

const failed = Bun.spawnSync(["sh", "-c", "echo out; echo err >&2; exit 4"]);
show(
  "failure",
  failed.success,
  failed.exitCode,
  Buffer.isBuffer(failed.stdout),
  `${failed.stdout}`,
  `${failed.stderr}`,
  failed.pid > 0,
);
const upper = Bun.spawnSync({ cmd: ["tr", "a-z", "A-Z"], stdin: Buffer.from("quiet") });
show("stdin", upper.success, upper.exitCode, `${upper.stdout}`, upper.stderr.length);
show(
  "env and cwd",
  `${Bun.spawnSync(["/bin/sh", "-c", "echo $WHO; pwd"], { env: { WHO: "me" }, cwd: "_support" }).stdout}`,
);
Bun.spawnSync(["echo", "inherited output"], { stdout: "inherit" });

const signalled = Bun.spawnSync(["sh", "-c", "kill -KILL $$"]);
show("signalled", signalled.success, signalled.exitCode, signalled.signalCode);
const slow = Bun.spawnSync(["sleep", "100"], { timeout: 50 });
show("timeout", slow.success, slow.signalCode, slow.exitedDueToTimeout);
const chatty = Bun.spawnSync(["yes"], { maxBuffer: 1000 });
show("maxBuffer", chatty.success, chatty.exitedDueToMaxBuffer);
attempt("missing program", () => Bun.spawnSync(["no-such-program"]).success);

let timerRan = false;
setTimeout(() => (timerRan = true), 0);
Bun.spawnSync(["sleep", "0.1"]);
show("timers wait", timerRan);
