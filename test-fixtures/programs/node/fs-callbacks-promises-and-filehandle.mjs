import fs from "node:fs";
import fsp from "node:fs/promises";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const call = (fn, ...args) => new Promise(resolve => fn(...args, (...results) => resolve(results)));

const order = [];
const pending = call(fs.writeFile, "log.txt", "one\ntwo\n").then(() => order.push("callback"));
order.push("after the call");
await pending;
show("order", order);
show("readFile callback", await call(fs.readFile, "log.txt", "utf8"));
const [, fd] = await call(fs.open, "log.txt", "r");
const [error, count, bytes] = await call(fs.read, fd, Buffer.alloc(3), 0, 3, 4);
show("read callback", [error, count, bytes.toString()]);
await call(fs.close, fd);

const handle = await fsp.open("log.txt", "r+");
show("write", (await handle.write("ONE", 0)).bytesWritten);
show("writev", (await handle.writev([Buffer.from("th"), Buffer.from("ree\n")], 8)).bytesWritten);
const { bytesRead, buffer } = await handle.read(Buffer.alloc(32), 0, 32, 0);
show("read", buffer.toString("utf8", 0, bytesRead));
await handle.truncate(13);
await handle.sync();
show("size", (await handle.stat()).size);
await handle.close();
show("after close", [handle.fd, await handle.stat().catch(e => e.code)]);

const lines = [];
for await (const line of (await fsp.open("log.txt")).readLines()) lines.push(line);
show("lines", lines);
await fsp.mkdir("dir/sub", { recursive: true });
await fsp.writeFile(
  "dir/joined",
  (async function* () {
    yield "a";
    yield Buffer.from("b");
  })(),
);
const names = [];
for await (const entry of await fsp.opendir("dir")) names.push(entry.name + (entry.isDirectory() ? "/" : ""));
show("opendir", names.sort());
show("written from an iterator", await fsp.readFile("dir/joined", "utf8"));
show("aborted", await fsp.readFile("log.txt", { signal: AbortSignal.abort() }).catch(e => e.name));
