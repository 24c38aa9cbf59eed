import { mkdirSync } from "node:fs";
import { $ } from "bun";
import { show } from "./_support/report.mjs";

const child = ["/bin/sh", "-c", 'echo "[$COLOUR]"'];
show("inherited", await $`echo $TZ`.text());
process.env.COLOUR = "red";
show("follows process.env", await $`${child}`.text());
delete process.env.COLOUR;
show("for one command", await $`COLOUR=blue ${child}`.text());
show("exported or not", await $`COLOUR=grey; ${child}; export COLOUR=pink; ${child}`.text());
show("env()", await $`echo $COLOUR "[$TZ]"; ${child}`.env({ COLOUR: "green" }).text());

mkdirSync("a/b", { recursive: true });
const root = process.cwd();
show("cwd()", await $`pwd; /bin/pwd; echo here > note; ls note`.cwd(`${root}/a`).text());
show("cd stays in the script", await $`cd a/b; pwd`.text(), await $`pwd`.text(), process.cwd());

const own = new $.Shell().cwd(`${root}/a/b`).env({ COLOUR: "own" });
show("separate shell", await own`echo $COLOUR; pwd`.text(), await $`echo "[$COLOUR]"`.text());
$.env({ COLOUR: "default" });
$.cwd(`${root}/a`);
show("new defaults", await $`echo $COLOUR; pwd`.text(), await $`echo $COLOUR`.env({ COLOUR: "override" }).text());
