import { execFileSync, fork, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import net from "node:net";
import { text } from "node:stream/consumers";

const producer = spawn("head", ["-c", "150000", "/dev/zero"]);
const counter = spawn("sh", ["-c", "sleep 0.3; wc -c"], { stdio: [producer.stdout, "pipe", "inherit"] });
console.log("one child feeds another:", (await text(counter.stdout)).trim());
producer.stdout.destroy();

const extra = spawn("sh", ["-c", "tr a-z A-Z <&4 >&3"], { stdio: ["ignore", "ignore", "inherit", "pipe", "pipe"] });
extra.stdio[4].end("x".repeat(400_000));
console.log("further pipes:", (await text(extra.stdio[3])) === "X".repeat(400_000));
spawnSync("sh", ["-c", "echo swapped >&2"], { stdio: ["ignore", 2, 1] });

writeFileSync("bare", "echo no interpreter line $1", { mode: 0o755 });
console.log(execFileSync("./bare", ["needed"], { encoding: "utf8" }).trim());
const missing = spawn("no-such-program");
missing.on("error", error => console.log(error.code, error.syscall));
console.log("closed with", await new Promise(resolve => missing.on("close", resolve)));

writeFileSync(
  "child.cjs",
  `process.on("message", (message, handle) => {
    if (message === "socket") handle.end("from the child");
    else if (message === "server") handle.once("connection", socket => { socket.end("accepted by the child"); handle.close(); });
    process.send(message);
  });`,
);
const child = fork("child.cjs", { serialization: "advanced" });
async function echo(message, handle) {
  child.send(message, handle);
  return (await once(child, "message"))[0];
}
const loop = { buffer: Buffer.from("hi"), big: 2n ** 70n, odd: [Number.NaN, -0, undefined], set: new Set(["\n"]) };
loop.self = loop;
const back = await echo(loop);
console.log(back.self === back, back.buffer, back.big, back.odd, back.set.has("\n"));

const server = net.createServer({ pauseOnConnect: true }, socket => child.send("socket", socket));
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = server.address();
console.log((await Promise.all([text(net.connect(port, "127.0.0.1")), once(child, "message")]))[0]);
await echo("server", server);
server.close();
console.log(await text(net.connect(port, "127.0.0.1")));
child.disconnect();
console.log(await once(child, "exit"));
