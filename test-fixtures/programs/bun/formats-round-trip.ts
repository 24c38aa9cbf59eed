import { JSON5, JSONC, JSONL, TOML, YAML } from "bun";
import { attempt, show } from "./_support/report.mjs";

let seed = 20240229;
function below(bound: number) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}
const pieces = [
  ..." :#-?,[]{}&*!|>'\"%@`\\\n\t\r\0=~._0179exé😀\x7f\x85\u2028",
  "tin",
  "null",
  "no",
  "<<",
  "---",
  "0x",
  ".inf",
];
const text = () => Array.from({ length: below(4) }, () => pieces[below(pieces.length)]).join("");
const table = (depth: number) => Object.fromEntries(Array.from({ length: below(4) }, () => [text(), value(depth)]));
function value(depth: number): unknown {
  const kind = below(depth > 2 ? 5 : 8);
  if (kind < 5) return [text(), text(), text(), (below(2000) - 1000) / 8, below(2) === 0][kind];
  return kind === 5 ? Array.from({ length: below(4) }, () => value(depth + 1)) : table(depth + 1);
}
// Bun 1.4.4 fails this for YAML, where it merges a quoted "<<" key.
for (const [name, format] of Object.entries({ YAML, TOML, JSON5 })) {
  const samples = Array.from({ length: 200 }, () => table(0));
  const comesBack = (sample: object, index: number) =>
    Bun.deepEquals(format.parse(format.stringify(sample, null, index % 5)), sample, true);
  show(
    `${name} changed`,
    samples.filter((sample, index) => !comesBack(sample, index)),
  );
}

const loop: any = { list: [] };
loop.list.push(loop, loop.list);
for (const indent of [0, 2]) {
  const back: any = YAML.parse(YAML.stringify(loop, null, indent));
  show("cycle", back.list[0] === back, back.list[1] === back.list);
}
const levels = Array.from({ length: 11 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(10).fill(`*a${n}`)}]`);
attempt("alias bomb", () => YAML.parse(`a0: &a0 [1]\n${levels.join("\n")}`));
const dates = "a = 1979-05-27T07:32:00Z\nb = 1979-05-27\nc = 07:32:00\n";
show("TOML dates", TOML.stringify(TOML.parse(dates)) === dates);
show("JSON5", JSON5.parse("{a: 0xff, 'b': [.5, +1,], /* c */ c: 'x\\\ny'}"));
attempt("JSONC", () => JSONC.parse('{"a": 1, // one\n}'));
attempt("JSONC with a bare key", () => JSONC.parse("{a: 1}"));
for (const chunk of ['{"é":\n1}\n[tr', "1\nx\n2", "1\n\n2\n"]) {
  const { values, read, done, error } = JSONL.parseChunk(Buffer.from(chunk));
  show("JSONL", values, read, done, error?.name);
}
