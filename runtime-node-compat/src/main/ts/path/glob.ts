// Glob patterns: braces, `*`, `?`, `**`, classes and extended groups. A backslash is a separator, as in Node.

export const ANY_FOLDERS = Symbol("**");

/** A literal name, a pattern for one name, or any number of folders. */
export type Segment = string | RegExp | typeof ANY_FOLDERS;

const NAMED_CLASSES: Record<string, string> = {
  alnum: "\\p{L}\\p{Nd}",
  alpha: "\\p{L}",
  ascii: "\\x00-\\x7f",
  blank: "\\p{Zs}\\t",
  cntrl: "\\p{Cc}",
  digit: "\\p{Nd}",
  graph: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
  lower: "\\p{Ll}",
  print: "\\P{C}",
  punct: "\\p{P}",
  space: "\\s",
  upper: "\\p{Lu}",
  word: "\\p{L}\\p{Nd}_",
  xdigit: "A-Fa-f0-9",
};

/** The choices between the bracket at `open` and its partner, and where the text goes on. Undefined if it has none. */
function choicesAt(text: string, open: number, [opener, divider, closer]: string) {
  const choices: string[] = [];
  for (let at = open, start = open + 1, depth = 0; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (depth === 1 && (text[at] === divider || text[at] === closer)) {
      choices.push(text.slice(start, at));
      start = at + 1;
    }
    if (text[at] === closer && --depth === 0) return { choices, next: at + 1 };
  }
  return undefined;
}

function expandRange(range: string): string[] | undefined {
  const [, first, last] = /^(-?\d+)\.\.(-?\d+)$/.exec(range) ?? /^([a-z])\.\.([a-z])$/i.exec(range) ?? [];
  if (first === undefined) return undefined;
  const numeric = /\d/.test(first);
  const [from, to] = [first, last].map(end => (numeric ? Number(end) : end.charCodeAt(0)));
  const values = Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => from + Math.sign(to - from) * i);
  const width = first.startsWith("0") ? first.length : 0;
  return values.map(value => (numeric ? `${value}`.padStart(width, "0") : String.fromCharCode(value)));
}

function expandBraces(pattern: string): string[] {
  for (let open = pattern.indexOf("{"); open >= 0; open = pattern.indexOf("{", open + 1)) {
    const group = choicesAt(pattern, open, "{,}");
    const choices = group && (group.choices.length > 1 ? group.choices : expandRange(group.choices[0]));
    if (choices)
      return choices.flatMap(choice => expandBraces(pattern.slice(0, open) + choice + pattern.slice(group.next)));
  }
  return [pattern];
}

const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

function classSource(members: string): string {
  return members.replace(/\[:(\w+):\]|(.)-(.)|./gsu, (whole, name, low, high) => {
    if (name) return NAMED_CLASSES[name] ?? "";
    if (low) return low <= high ? `${literal(low)}-${literal(high)}` : "";
    return literal(whole);
  });
}

function regexSource(glob: string): string {
  if (glob === "") return "";
  const group = /^[?*+@!]\(/.test(glob) ? choicesAt(glob, 1, "(|)") : undefined;
  if (group) {
    const [any, rest] = [`(?:${group.choices.map(regexSource).join("|")})`, regexSource(glob.slice(group.next))];
    return glob[0] === "!" ? `(?!${any}${rest}$).*${rest}` : any + (glob[0] === "@" ? "" : glob[0]) + rest;
  }
  const set = /^\[([!^]?)((?:\[:\w+:\]|.)(?:\[:\w+:\]|[^\]])*)\]/su.exec(glob);
  if (set) return `[${set[1] ? "^" : ""}${classSource(set[2])}]${regexSource(glob.slice(set[0].length))}`;
  const [first] = glob;
  return (first === "*" ? ".*" : first === "?" ? "." : literal(first)) + regexSource(glob.slice(first.length));
}

function compileSegment(glob: string): Segment {
  if (glob === "**") return ANY_FOLDERS;
  if (!/[*?[(]/.test(glob)) return glob;
  // Only a dot that the pattern spells out matches the dot of a hidden name.
  const guard = /^\.|^\[\.\]|^[?*+@]\((?:[^)]*\|)?\./.test(glob) ? "(?!\\.\\.?$)" : "(?=[^.])";
  return new RegExp(`^${guard}${regexSource(glob)}$`, "su");
}

/** One list of segments for each choice of the braces. A slash at either end leaves an empty segment there. */
export function compileGlob(pattern: string): Segment[][] {
  return expandBraces(pattern.replaceAll("\\", "/")).map(choice => choice.split(/\/+/).map(compileSegment));
}

function matchesFrom(segments: Segment[], index: number, names: string[], at: number): boolean {
  if (index === segments.length) return at === names.length || (at === names.length - 1 && names[at] === "");
  if (at === names.length) return false;
  const [segment, name] = [segments[index], names[at]];
  if (typeof segment !== "symbol") {
    const matches = typeof segment === "string" ? segment === name : segment.test(name);
    return matches && matchesFrom(segments, index + 1, names, at + 1);
  }
  if (index === segments.length - 1) return names.slice(at).every(rest => !rest.startsWith("."));
  if (matchesFrom(segments, index + 1, names, at)) return true;
  return !name.startsWith(".") && matchesFrom(segments, index, names, at + 1);
}

export function globMatcher(pattern: string): (path: string) => boolean {
  const choices = compileGlob(pattern);
  return path => {
    const names = path.split(/\/+/);
    return choices.some(segments => matchesFrom(segments, 0, names, 0));
  };
}
