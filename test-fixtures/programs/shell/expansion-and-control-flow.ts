import { mkdirSync, writeFileSync } from "node:fs";
import { $ } from "bun";
import { show } from "./_support/report.mjs";

mkdirSync("src/lib", { recursive: true });
for (const name of ["src/a.c", "src/b.c", "src/b.h", "src/.hidden.c", "src/lib/z.c"]) writeFileSync(name, "");
const sorted = async (command: $.ShellPromise) => (await command.text()).trim().split(" ").sort();
show("star", await sorted($`echo src/*.c`));
show("double star", await sorted($`echo src/**/*.c`));
show("quoted star", await $`echo "src/*.c"`.text());
show("no match", (await $`echo *.zig`.nothrow().quiet()).exitCode);
show("braces", await $`echo x{1,2}{a,b}`.text(), $.braces("img.{png,jp{e,}g}"));
show("tilde", await $`echo ~/notes`.env({ HOME: "/home/someone" }).text());
show("substitution", await $`printf '[%s]' $(echo a b) "$(echo a b)" "<$(echo $(echo deep))>"`.text());
show("variables", await $`A=1; B=$A$A; echo $B "[$UNSET]"`.text());
show("and, or", await $`true && echo 1; false && echo 2; false || echo 3; true || echo 4`.text());
show(
  "if",
  await $`if [[ -f src/lib ]]; then echo file; elif [[ -d src/lib ]]; then echo folder; else echo neither; fi`.text(),
);
show("tests", await $`[[ -z "" ]] && [[ -n x ]] && [[ a == a ]] && [[ a != b ]] && echo pass`.text());
show("subshell", await $`(cd src; pwd); pwd`.text());
show(
  "several lines",
  await $`
  # a comment
  echo one
  echo two
`.text(),
);
