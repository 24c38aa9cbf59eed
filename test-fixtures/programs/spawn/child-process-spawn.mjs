import { ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { show } from "./_support/report.mjs";

const read = async stream => (await stream.setEncoding("utf8").toArray()).join("");
const child = spawn("sh", ["-c", "tr a-z A-Z; echo $NOTE >&2; exit 3"], { env: { ...process.env, NOTE: "warning" } });
const events = [];
for (const name of ["spawn", "exit", "close"]) child.on(name, (...args) => events.push([name, ...args]));
child.stdin.end("shout");
show("streams", (await Promise.all([read(child.stdout), read(child.stderr), once(child, "close")])).slice(0, 2));
show("events", events, child instanceof ChildProcess, child.exitCode, child.spawnargs[1]);
show("shell option", await read(spawn("echo $((6 * 7))", { shell: true }).stdout));

const [error] = await once(spawn("no-such-program", ["x"]), "error");
show("missing", error.code, error.syscall, error.path, error.spawnargs);
const sleeper = spawn("sleep", ["100"], { stdio: "ignore" });
show("kill", sleeper.stdout, sleeper.kill("SIGINT"), sleeper.killed, await once(sleeper, "exit"));

const started = performance.now();
show(
  "timeout",
  await once(spawn("sleep", ["100"], { timeout: 700 }), "exit"),
  "not early",
  performance.now() - started > 600,
);
show("finishes before its timeout", await once(spawn("sleep", ["0.2"], { timeout: 600_000 }), "exit"));
const controller = new AbortController(),
  aborted = spawn("sleep", ["100"], { signal: controller.signal });
const abortion = once(aborted, "error");
controller.abort();
show("aborted", (await abortion)[0].name);

const extra = spawn("sh", ["-c", "read word <&3; echo got $word >&3"], {
  stdio: ["ignore", "ignore", "ignore", "pipe"],
});
extra.stdio[3].write("fd3\n");
show("fourth stream goes both ways", await read(extra.stdio[3]));
