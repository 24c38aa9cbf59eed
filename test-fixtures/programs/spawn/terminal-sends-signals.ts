import { show } from "./_support/report.mjs";
import { createScreen } from "./_support/screen.mjs";

async function start(script: string) {
  const screen = createScreen(),
    child = Bun.spawn(["sh", "-c", script], { terminal: { data: screen.data } });
  await screen.until("ready\r\n");
  return { screen, child, terminal: child.terminal! };
}
async function finish(label: string, child: Bun.Subprocess) {
  await child.exited;
  show(label, child.exitCode, child.signalCode);
  child.terminal!.close();
}
const interrupted = await start("echo ready; exec sleep 100");
interrupted.terminal.write("\x03");
await finish("Ctrl-C", interrupted.child);

const group = await start("trap : INT; sh -c 'echo ready; exec sleep 100'; exit $?");
group.terminal.write("\x03");
await finish("Ctrl-C reaches a grandchild", group.child);

const reading = await start("echo ready; exec cat");
reading.terminal.write("\x04");
await finish("Ctrl-D", reading.child);

const resized = await start("trap 'stty size; exit 0' WINCH; echo ready; while :; do sleep 0.1; done");
resized.terminal.resize(132, 50);
show("SIGWINCH", await resized.screen.until("\n"));
await finish("resized", resized.child);
