import { $ } from "bun";
import { show } from "./_support/report.mjs";

// With an empty PATH, only built-in commands can run.
const shell = new $.Shell().env({ PATH: "" }).nothrow();
const run = async (script: string, sorted = false) => {
  const { exitCode, stdout, stderr } = await shell`${{ raw: script }}`.quiet();
  show(script, exitCode, sorted ? `${stdout}`.split("\n").filter(Boolean).sort() : `${stdout}`, stderr.length > 0);
};
await run("echo a  b; echo -n c");
await run("mkdir -p top/deep && touch top/a top/.hidden && cd top/deep && pwd && cd .. && pwd");
await run("mkdir top");
await run("ls top", true);
await run("ls -a top", true);
await run("mv top/a top/b && mv top/b top/deep && ls top/deep");
await run("rm top");
await run("rm missing");
await run("rm -f missing; rm -r top; ls top");
await run("cd missing");
await run("seq 3; seq 10 5 20");
await run("basename /a/b/c.txt; dirname /a/b/c.txt");
await run("true");
await run("false");
await run("exit 42");
await run("export SHADE=teal; echo $SHADE");
show(
  "which",
  (await $`which sh`.text()).endsWith("/sh\n"),
  (await $`which no-such-program`.nothrow().quiet()).exitCode,
);
show("yes", await $`yes ok | head -n 2`.text());
