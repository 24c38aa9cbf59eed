import { once } from "node:events";
import fs from "node:fs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const events = [];
const output = fs.createWriteStream("digits.txt");
for (const name of ["open", "ready", "finish", "close"]) output.on(name, () => events.push(name));
for (let i = 0; i < 3; i++) output.write("0123456789");
output.end("!");
await once(output, "close");
show("write stream", [events, output.bytesWritten]);

const input = fs.createReadStream("digits.txt", { start: 5, end: 16, highWaterMark: 5, encoding: "utf8" });
show("ranged chunks", await input.toArray());
show("bytes read", input.bytesRead);

const appender = fs.createWriteStream("digits.txt", { flags: "a" });
fs.writeFileSync("tail.txt", "tail");
await once(fs.createReadStream("tail.txt").pipe(appender), "close");
show("appended", fs.readFileSync("digits.txt", "utf8").slice(-7));
const [missing] = await once(fs.createReadStream("absent"), "error");
show("missing source", [missing.code, missing.syscall]);

// The change is repeated until it is seen, since a watcher may start late.
async function firstEvent(target, change) {
  const watcher = fs.watch(target);
  const timer = setInterval(change, 50);
  const seen = await once(watcher, "change");
  clearInterval(timer);
  watcher.close();
  return seen;
}
show("watched file", await firstEvent("tail.txt", () => fs.appendFileSync("tail.txt", ".")));
fs.mkdirSync("inbox");
show(
  "watched directory",
  await firstEvent("inbox", () => {
    fs.mkdirSync("inbox/new");
    fs.rmdirSync("inbox/new");
  }),
);
