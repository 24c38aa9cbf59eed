import { show } from "./_support/report.mjs";

const size = 3_000_000,
  input = Buffer.alloc(size, "0123456789abcdef-");
const flood = ["sh", "-c", `head -c ${size} /dev/zero >&2; head -c ${size} /dev/zero`];

const child = Bun.spawn(flood, { stderr: "pipe" });
show(
  "both pipes",
  (await Promise.all([child.stdout.bytes(), child.stderr.bytes()])).map(bytes => bytes.length),
  await child.exited,
);
const sync = Bun.spawnSync(flood);
show("both pipes, sync", sync.stdout.length, sync.stderr.length);
show("through cat, sync", Bun.spawnSync(["cat"], { stdin: input }).stdout.equals(input));

const cat = Bun.spawn(["cat"], { stdin: "pipe" }),
  returned = cat.stdout.bytes();
for (let at = 0; at < size; at += 500_000) await cat.stdin.write(input.subarray(at, at + 500_000));
await cat.stdin.end();
show("through cat", input.equals(await returned));

const early = Bun.spawn(["echo", "read after exit"]);
await early.exited;
show("kept", await early.stdout.text());
show("input that is never read", await Bun.spawn(["true"], { stdin: input }).exited);
