import { hexOf, host, indentFrom, isWritable, textOf, unboxed, writableEntries } from "./host";

/** With the words that only YAML 1.1 takes for booleans, since the reader may be an old one. */
const KEYWORD = /^(?:|~|<<|null|true|false|y|n|yes|no|on|off|[-+]?\.inf|\.nan)$/i;
const NUMBER = /^[-+]?(?:0x[\da-f]+|0o[0-7]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d*)?)$/i;
const SYNTAX = /^[-?:!%&*@|> ]|[ :]$|: |---|\.\.\.|[,[\]{}#`'"\p{Cc}\p{Cs}\u00a0\u2028\u2029\ufeff\ufffe\uffff]/u;
const ESCAPED = /["\\\p{Cc}\p{Cs}\u00a0\u2028\u2029\ufeff\ufffe\uffff]/gu;
const ESCAPES = new Map(
  Array.from('"\\\0\x07\b\t\n\v\f\r\x1b\x85\xa0', (character, i) => [character, '"\\0abtnvfreN_'[i]]),
);
/** The longest key that a reader must find without a question mark before it. */
const LONGEST_KEY = 1000;

function writeString(text: string): string {
  if (!KEYWORD.test(text) && !NUMBER.test(text) && !SYNTAX.test(text)) return text;
  const body = text.replace(ESCAPED, character => {
    const long = character < "\u0100" ? `x${hexOf(character, 2)}` : `u${hexOf(character, 4)}`;
    return `\\${ESCAPES.get(character) ?? long}`;
  });
  return `"${body}"`;
}

function writeScalar(value: unknown): string {
  if (typeof value === "bigint") throw new Error("YAML.stringify cannot serialize BigInt");
  if (typeof value === "string") return writeString(value);
  if (typeof value !== "number") return `${value}`;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? ".nan" : value < 0 ? "-.inf" : ".inf";
  return Object.is(value, -0) ? "-0" : `${value}`;
}

/** An object or array, read once. */
interface Collection {
  members: [key: string | undefined, value: Node][];
  isList: boolean;
  /** Where it was first met, which names its anchor. */
  firstKey: string | undefined;
  shared: boolean;
  anchor?: string;
}

type Node = Collection | string;

class Writer {
  readonly #seen = new Map<object, Collection>();
  readonly #anchors = new Set<string>();

  constructor(readonly step: string) {}

  read(given: unknown, firstKey: string | undefined): Node {
    const value = unboxed(given);
    if (typeof value !== "object" || value === null) return writeScalar(value);
    const known = this.#seen.get(value);
    if (known) return Object.assign(known, { shared: true });
    const node: Collection = { members: [], isList: Array.isArray(value), firstKey, shared: false };
    this.#seen.set(value, node);
    node.members = Array.isArray(value)
      ? value.filter(isWritable).map(item => [undefined, this.read(item, undefined)])
      : writableEntries(value).map(([key, item]) => [writeString(key), this.read(item, key)]);
    return node;
  }

  /** The first line has no indentation of its own. */
  write(node: Node, indent: string): string {
    if (typeof node === "string") return node;
    if (node.anchor) return `*${node.anchor}`;
    const anchor = node.shared ? `&${this.#name(node)}${this.step ? `\n${indent}` : " "}` : "";
    const members = node.members.map(([key, value]) => this.#member(key, value, indent));
    if (this.step && members.length > 0) return anchor + members.join(`\n${indent}`);
    return anchor + (node.isList ? `[${members.join(",")}]` : `{${members.join(",")}}`);
  }

  #member(key: string | undefined, value: Node, indent: string): string {
    if (key === undefined) return (this.step && "- ") + this.write(value, `${indent}  `);
    const label = key.length > LONGEST_KEY ? `? ${key}${this.step ? `\n${indent}` : " "}:` : `${key}:`;
    const inner = indent + this.step;
    const ownLine = this.step && typeof value !== "string" && (value.shared || value.members.length > 0);
    return label + (ownLine ? `\n${inner}` : " ") + this.write(value, inner);
  }

  #name(node: Collection): string {
    const base = node.firstKey === undefined ? "item" : /^[\w-]+$/.test(node.firstKey) ? node.firstKey : "value";
    let name = base === node.firstKey ? base : `${base}0`;
    for (let count = 1; this.#anchors.has(name); count++) name = `${base}${count}`;
    this.#anchors.add(name);
    node.anchor = name;
    return name;
  }
}

function stringify(root: unknown, replacer?: unknown, space?: unknown): string | undefined {
  const writer = new Writer(indentFrom("YAML", replacer, space));
  return isWritable(root) ? writer.write(writer.read(root, "root"), "") : undefined;
}

export const YAML = { parse: (input: unknown) => host.YAML(textOf(input)), stringify };
