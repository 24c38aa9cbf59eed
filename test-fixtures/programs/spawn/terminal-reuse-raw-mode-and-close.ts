import { fails, show } from "./_support/report.mjs";
import { createScreen } from "./_support/screen.mjs";

const ICANON = 2,
  ECHO = 8,
  screen = createScreen();
let escaped: Bun.Terminal;
{
  await using terminal = new Bun.Terminal({ cols: 40, rows: 10, data: screen.data });
  escaped = terminal;
  for (const cmd of [
    ["echo", "one"],
    ["stty", "size"],
  ]) {
    const child = Bun.spawn(cmd, { terminal });
    show(cmd[0], await screen.until("\n"), await child.exited, child.terminal === terminal, terminal.closed);
  }
  async function type(label: string, keys: string) {
    const child = Bun.spawn(["sh", "-c", "head -c 3 | od -An -tx1; echo end"], { terminal });
    terminal.write(new TextEncoder().encode(keys));
    show(
      label,
      (await screen.until("end")).replace(/\s+/g, " "),
      terminal.localFlags & (ICANON | ECHO),
      await child.exited,
    );
    await screen.until("\n");
  }
  await type("line mode", "ab\r");
  terminal.setRawMode(true);
  await type("raw mode", "a\x03\r");
  terminal.setRawMode(false);
  terminal.localFlags &= ~ECHO;
  await type("line editing without echo", "ax\x7fb\r");
}
show("closed by await using", escaped.closed);
fails("close again", () => escaped.close());
fails("write", () => escaped.write("x"));
fails("resize", () => escaped.resize(1, 1));
fails("spawn", () => Bun.spawn(["true"], { terminal: escaped }));
show(
  "close calls exit",
  await new Promise(resolve => new Bun.Terminal({ exit: (from, status) => resolve([from.closed, status]) }).close()),
);
