import { YAML } from "bun";
import { attempt, show } from "./_support/report.mjs";

const strings = [
  "plain",
  "note:",
  "a: b",
  "a:b",
  ":",
  "true",
  "no",
  "null",
  "12",
  "1e3",
  "",
  " padded ",
  "#tag",
  "a #b",
  "- item",
  "[x]",
  "*star",
  "two\nlines",
  'say "hi"',
  "é😀",
];
for (const text of strings)
  show(JSON.stringify(text), YAML.stringify(text), YAML.parse(YAML.stringify({ [text]: text }, null, 2)));
show(
  "scalars",
  [null, true, 1.5, -Infinity, NaN].map(value => YAML.stringify(value)),
);

// Spaces at the ends of lines mean nothing in YAML.
const block = (value: unknown, indent: number) =>
  YAML.stringify(value, null, indent)
    .split("\n")
    .map(line => line.trimEnd())
    .join("\n")
    .trimEnd();
const value = { name: "kiln", steps: [{ heat: 900, hold: null }, ["a", "b"]], none: {}, list: [], skipped: undefined };
show("flow style", YAML.stringify(value));
console.log(block(value, 2));
console.log(block({ a: { b: [1] } }, 4));

const shared = { id: 1 },
  loaded: any = YAML.parse(YAML.stringify({ first: shared, second: shared }, null, 2));
show("shared objects stay shared", loaded, loaded.first === loaded.second);
attempt("bigint", () => YAML.stringify(1n));
