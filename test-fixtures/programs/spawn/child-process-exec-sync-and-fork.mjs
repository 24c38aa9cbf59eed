import { exec, execFile, execFileSync, execSync, fork, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { attempt, show } from "./_support/report.mjs";

const outcome = (run, ...args) =>
  new Promise(resolve =>
    run(...args, (error, ...output) => resolve([error && [error.code, error.signal, error.killed], ...output])),
  );
show("exec", await outcome(exec, "echo a | tr a b; echo c >&2"));
show("exec fails", await outcome(exec, "echo partial; exit 2"));
show("exec timeout", await outcome(exec, "exec sleep 100", { timeout: 50 }));
show("execFile uses no shell", await outcome(execFile, "echo", ["$HOME", "a;b"]));
show("as bytes", await outcome(execFile, "printf", ["hi"], { encoding: "buffer" }));
show("maxBuffer", (await outcome(execFile, "yes", { maxBuffer: 100 }))[0][0]);
show("promisified", await promisify(exec)("pwd", { cwd: "_support" }));

show("execSync", execSync("cat", { input: "fed" }), execFileSync("echo", ["text"], { encoding: "utf8" }));
try {
  execSync("echo why >&2; exit 9", { stdio: "pipe" });
} catch (error) {
  show("execSync throws", error.status, error.signal, `${error.stderr}`);
}
const { status, signal, output } = spawnSync("sh", ["-c", "cat; exit 1"], { input: "in", encoding: "utf8" });
show("spawnSync", status, signal, output);
show(
  "spawnSync errors",
  spawnSync("no-such-program").error.code,
  spawnSync("sleep", ["100"], { timeout: 50 }).error.code,
);
attempt("no command", () => spawnSync(42));

writeFileSync(
  "doubler.cjs",
  `process.on("message", n => process.send([n * 2, process.argv.slice(2), process.connected]));`,
);
const child = fork("doubler.cjs", ["flag"]);
child.send(21);
show("fork", (await once(child, "message"))[0], child.connected);
child.disconnect();
show("disconnected", child.connected, await once(child, "exit"));
