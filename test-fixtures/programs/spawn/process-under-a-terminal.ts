import { writeFileSync } from "node:fs";
import { show } from "./_support/report.mjs";
import { createScreen } from "./_support/screen.mjs";

writeFileSync(
  "keys.mjs",
  `
  import tty from "node:tty";
  const { stdin, stdout } = process, say = (...values) => stdout.write(JSON.stringify(values) + ";");
  stdout.on("resize", () => say("resize", stdout.columns, stdout.rows));
  say(stdin.isTTY, stdout.isTTY, tty.isatty(2), stdin instanceof tty.ReadStream, stdout instanceof tty.WriteStream, stdout.getWindowSize(), stdin.isRaw);
  stdin.setRawMode(true);
  say("raw", stdin.isRaw);
  for await (const chunk of stdin) {
    say("key", chunk.toString("hex"));
    if (chunk.includes("q")) { stdin.setRawMode(false); break; }
  }
`,
);
const screen = createScreen();
const child = Bun.spawn([process.execPath, "keys.mjs"], { terminal: { cols: 90, rows: 20, data: screen.data } });
const terminal = child.terminal!;
show("start", await screen.until(";"), await screen.until(";"));
for (const key of ["a", "\x03", "\x1b[A", "\r"]) {
  terminal.write(key);
  show("typed", await screen.until(";"));
}
terminal.resize(50, 12);
show("resized", await screen.until(";"));
terminal.write("q");
show("quit", await screen.until(";"), await child.exited);
terminal.close();
show("this process has no terminal", !!process.stdin.isTTY, !!process.stdout.isTTY, typeof process.stdin.setRawMode);
