import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { show } from "./_support/report.mjs";

writeFileSync("in.txt", "from a file");
const inputs: Record<string, any> = {
  ignore: "ignore",
  bytes: Buffer.from("from bytes"),
  Blob: new Blob(["from a blob"]),
  Response: new Response("from a response"),
  "Bun.file": Bun.file("in.txt"),
  descriptor: openSync("in.txt", "r"),
  ReadableStream: new ReadableStream({
    start(c) {
      c.enqueue(Buffer.from("from a stream"));
      c.close();
    },
  }),
};
for (const [label, stdin] of Object.entries(inputs))
  show(`stdin ${label}`, await Bun.spawn(["cat"], { stdin }).stdout.text());

const echo = Bun.spawn({ cmd: ["cat"], stdin: "pipe" }),
  reader = echo.stdout.getReader();
for (const word of ["ping", "pong"]) {
  echo.stdin.write(word);
  await echo.stdin.flush();
  show("conversation", new TextDecoder().decode((await reader.read()).value));
}
await echo.stdin.end();
show("end of input", (await reader.read()).done, await echo.exited);

const both = ["sh", "-c", "echo out; echo err >&2"];
const piped = Bun.spawn(both, { stderr: "pipe" });
show(
  "piped",
  piped.stdout instanceof ReadableStream,
  await new Response(piped.stdout).text(),
  await piped.stderr.text(),
);
const descriptor = openSync("err.txt", "w");
await Bun.spawn(both, { stdout: Bun.file("out.txt"), stderr: descriptor }).exited;
closeSync(descriptor);
show("to files", readFileSync("out.txt", "utf8"), readFileSync("err.txt", "utf8"));
await Bun.spawn(both, { stdio: ["ignore", "inherit", "ignore"] }).exited;
show(
  "chained",
  await Bun.spawn(["tr", "a-z", "A-Z"], { stdin: Bun.spawn(["echo", "hand over"]).stdout }).stdout.text(),
);
