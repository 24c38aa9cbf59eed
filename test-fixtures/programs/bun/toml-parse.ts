import { TOML } from "bun";
import { fails, show } from "./_support/report.mjs";

show("scalars", TOML.parse(`a = 1_000\nb = -0.5e2\nc = 0xff\nd = 0o17\ne = 0b11\nf = true\ng = inf # a comment`));
show(
  "strings",
  TOML.parse(String.raw`basic = "tab\t\u00e9"
literal = 'C:\dir'
long = """
one \
   line"""
raw = '''
a
b'''`),
);
show("keys", TOML.parse(`a.b.c = 1\n"with space" = 2\nbare-key_1 = 3`));
show("arrays", TOML.parse(`mixed = [1, "two", [3], { four = 4 },\n]\nempty = []`));
show(
  "tables",
  TOML.parse(
    `[ship]\nname = "Tern"\n[ship.engine]\nkw = 40\n[[crew]]\nname = "Al"\n[[crew]]\nname = "Bo"\n[crew.bunk]\ndeck = 2`,
  ),
);
for (const text of ["a = ", "a = 1\na = 2", "[open", 'a = "open'])
  fails(`invalid ${JSON.stringify(text)}`, () => TOML.parse(text));

await Bun.write("settings.toml", 'title = "imported"\n[limits]\nmax = 3\n');
const imported = await import("./settings.toml");
show("import", imported.default, imported.limits);
