import { existsSync } from "node:fs";
import { $ } from "bun";
import { show } from "./_support/report.mjs";

const words = (value: any) => $`printf '[%s]' ${value}`.text();
for (const text of [
  "two words",
  "",
  "a; touch made",
  "$(touch made)",
  "`touch made`",
  "$HOME",
  "> made",
  "*",
  "{a,b}",
  `'"\\`,
  "line\nbreak",
  "é😀",
]) {
  show("string", await words(text));
}
show("nothing was run", existsSync("made"));
show("array", await words(["one", "two three", 4]));
show("number and boolean", await words(1.5), await words(true));
show("joined to a word", await $`printf '[%s]' pre${"a b"}post`.text());
show("inside double quotes", await $`printf '[%s]' "say ${'"hi" $X'}"`.text());
show("as the command", await $`${"echo"} ok`.text());
show("raw", await words({ raw: "split these 'but not these'" }));
show("escape", await words({ raw: $.escape('a b; $(c) "d"') }));
show("quoting", await $`X=1; printf '[%s]' '$X' "$X y" a\ b`.text());
