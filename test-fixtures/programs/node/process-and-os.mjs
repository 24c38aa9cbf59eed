import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const shell = script => execFileSync("sh", ["-c", script], { encoding: "utf8" }).trim();

fs.mkdirSync("inner");
process.chdir("inner");
fs.writeFileSync("marker", "");
show("cwd", process.cwd());
show("a child starts there", [shell("pwd -P"), shell("ls")]);
try {
  process.chdir("absent");
} catch (error) {
  show("chdir to nowhere", [error.code, error.syscall]);
}

process.env.FLAVOUR = "mint";
show("a child sees a new variable", shell("echo $FLAVOUR"));
delete process.env.FLAVOUR;
show("and its removal", [shell("printenv FLAVOUR || echo unset"), "FLAVOUR" in process.env]);
show("the child's parent is this process", Number(shell("echo $PPID")) === process.pid);

const start = process.hrtime();
const [seconds, nanos] = process.hrtime(start);
show("hrtime", [
  start.length,
  seconds >= 0,
  nanos >= 0 && nanos < 1e9,
  process.hrtime.bigint() - process.hrtime.bigint() <= 0n,
]);
show("usage", [
  process.uptime() > 0,
  process.memoryUsage().rss > 0,
  process.memoryUsage().heapUsed > 0,
  process.cpuUsage().user > 0,
]);
show("identity", [
  process.platform,
  process.arch === os.arch(),
  process.getuid() === Number(shell("id -u")),
  typeof process.versions.node,
]);
show("os", [
  os.type(),
  os.EOL,
  os.endianness(),
  os.devNull,
  os.release() === shell("uname -r"),
  os.hostname() === shell("uname -n"),
]);
show("os sizes", [
  os.cpus().length > 0,
  os.availableParallelism() > 0,
  os.totalmem() >= os.freemem(),
  os.loadavg().length,
]);
show("os constants", [os.constants.signals.SIGTERM, os.constants.errno.ENOENT]);
show(
  "loopback",
  os.networkInterfaces().lo.some(i => i.address === "127.0.0.1" && i.internal && i.family === "IPv4"),
);

process.exitCode = 3;
process.once("beforeExit", code => show("beforeExit", code));
process.on("exit", code => show("exit", code));
