import { once } from "node:events";
import readline from "node:readline";
import { createInterface } from "node:readline/promises";
import { PassThrough, Readable } from "node:stream";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const euro = Buffer.from("€");
const chunks = ["al", "pha\r", "\nbeta\n\n", euro.subarray(0, 1), euro.subarray(1), " without an ending"].map(c =>
  Buffer.from(c),
);
const lines = [];
for await (const line of readline.createInterface({ input: Readable.from(chunks), crlfDelay: Infinity }))
  lines.push(line);
show("lines", lines);

const input = new PassThrough();
const output = new PassThrough({ encoding: "utf8" });
const dialogue = createInterface({ input, output, prompt: "$ " });
const answer = dialogue.question("Name? ");
input.write("Ada\n");
show("answer", await answer);
dialogue.prompt();
const next = once(dialogue, "line");
input.write("quit\n");
show("line event", await next);
show("prompts", output.read());
const closed = once(dialogue, "close");
input.end();
await closed;

readline.cursorTo(output, 3, 1);
readline.moveCursor(output, -1, 2);
readline.clearLine(output, 0);
show("cursor codes", output.read());
