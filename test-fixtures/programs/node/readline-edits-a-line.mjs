import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";

const input = new PassThrough();
let screen = "";
const output = { columns: 20, write: text => (screen += text), on() {}, removeListener() {} };
const completer = line => [["apple", "apply"].filter(word => word.startsWith(line)), line];
const rl = createInterface({ input, output, terminal: true, completer });
rl.on("line", line => console.log(JSON.stringify(line)));
rl.prompt();
const typed = [
  "ac\x1b[D",
  "b",
  "\r",
  "one two\x17three\r\n",
  "\x1b[A\x1b[A!\r",
  "a",
  "\t",
  "\t",
  "\r",
  "xy\x01\x0b\x19\x19\r",
];
for (const keys of typed) input.emit("data", keys);
console.log(rl.history.join("|"), JSON.stringify(screen));
rl.close();
