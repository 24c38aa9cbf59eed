import { YAML } from "bun";
import { attempt, show } from "./_support/report.mjs";

show("booleans", YAML.parse("[true, True, TRUE, false, False, FALSE]"));
show("not booleans in 1.2", YAML.parse("[yes, Yes, YES, no, No, NO, on, On, ON, off, Off, OFF, y, Y, n, N]"));
show("as keys", YAML.parse("on: push\nno: Norway"));
show("numbers", YAML.parse("[1, -2, 0x1f, 0o17, 1.5e3, .5, .inf, -.inf, .nan, 1_000, 1.2.3, 12:30]"));
show("nulls and tags", YAML.parse("a: ~\nb: null\nc:\nd: !!str 12\ne: 2001-02-03"), YAML.parse(""));
show("quotes", YAML.parse(`['it''s', "tab\\t\\u00e9", "true", a b]`));
show(
  "nesting",
  YAML.parse("boats: # a comment\n  - name: Wren\n    crew: [Al, {name: Bo}]\n  - - 1\n    - 2\nurl: http://x/#y"),
);
show(
  "block scalars",
  YAML.parse("keep: |\n  a\n   b\nfold: >\n  a\n  b\n\n  c\nstrip: |-\n  a\nall: |+\n  a\n\nplain: a\n  b"),
);
const anchored: any = YAML.parse("base: &base {size: 1, tag: x}\nsame: *base\nmerged:\n  <<: *base\n  size: 2");
show("anchors", anchored, anchored.base === anchored.same);
show("documents", YAML.parse("---\na: 1\n---\nb: 2\n...\n"));
for (const text of ["a: [1, 2", "a: 1\n b: 2", "a: *nowhere", '"open'])
  attempt(`invalid ${JSON.stringify(text)}`, () => YAML.parse(text));

await Bun.write("settings.yaml", "title: imported\nports: [1, 2]\n");
const imported = await import("./settings.yaml");
show("import", imported.default, imported.title);
