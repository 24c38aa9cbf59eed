import { show } from "./_support/report.mjs";
import { createScreen } from "./_support/screen.mjs";

const screen = createScreen();
const script = `
  test -t 0 && test -t 1 && test -t 2 && echo all three are terminals
  echo controlling > /dev/tty
  stty size
  printf 'name? '; read name
  echo "hello $name" >&2
  stty size
  exit 6`;
const child = Bun.spawn(["sh", "-c", script], { terminal: { cols: 100, rows: 30, data: screen.data } });
const terminal = child.terminal!;
show("properties", terminal instanceof Bun.Terminal, child.stdin, child.stdout, child.stderr);
show("greeting", await screen.until("name? "));
terminal.resize(61, 17);
show("bytes written", terminal.write("Zoë\n"));
show("echoed and answered", await screen.until("61\r\n"));
show("exit", await child.exited);
terminal.close();

const plain = createScreen(),
  sized = Bun.spawn(["stty", "size"], { terminal: { data: plain.data } });
show("default size", await plain.until("\n"), await sized.exited);
sized.terminal!.close();
show("without the option", Bun.spawn(["true"]).terminal, await Bun.spawn(["test", "-t", "1"]).exited);
