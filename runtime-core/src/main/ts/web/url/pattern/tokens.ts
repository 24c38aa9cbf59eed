export type TokenType =
  "open" | "close" | "regexp" | "name" | "char" | "escaped" | "modifier" | "asterisk" | "end" | "invalid";

export interface Token {
  type: TokenType;
  index: number;
  value: string;
}

const SINGLES = new Map<string, TokenType>([
  ["*", "asterisk"],
  ["+", "modifier"],
  ["?", "modifier"],
  ["{", "open"],
  ["}", "close"],
]);

export function patternError(pattern: string, why: string): TypeError {
  return new TypeError(`Invalid URL pattern ${JSON.stringify(pattern)}: ${why}`);
}

/** The group that opens the text, with its parentheses. It may hold only ASCII, and no capturing group. */
function leadingGroup(text: string): string | undefined {
  let depth = 0;
  for (let i = 0; i < text.length && text.charCodeAt(i) < 0x80; i++) {
    if (text[i] === "\\") {
      if (!(text.charCodeAt(++i) < 0x80)) break;
    } else if (text[i] === "(") {
      if ((text[i + 1] === "?") !== depth++ > 0) break;
    } else if (text[i] === ")" && --depth === 0) return i > 1 ? text.slice(0, i + 1) : undefined;
  }
  return undefined;
}

function leadingToken(text: string): [type: TokenType, value: string, length: number] {
  const [first, second] = text;
  if (first === "\\") return second === undefined ? ["invalid", first, 1] : ["escaped", second, 1 + second.length];
  if (first === ":") {
    const name = /^:([$_\p{ID_Start}](?:[$\p{ID_Continue}]|\u200c|\u200d)*)/u.exec(text);
    return name ? ["name", name[1], name[0].length] : ["invalid", first, 1];
  }
  if (first === "(") {
    const group = leadingGroup(text);
    return group ? ["regexp", group.slice(1, -1), group.length] : ["invalid", first, 1];
  }
  return [SINGLES.get(first) ?? "char", first, first.length];
}

export function tokenize(pattern: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < pattern.length; ) {
    const [type, value, length] = leadingToken(pattern.slice(index));
    tokens.push({ type, index, value });
    index += length;
  }
  return [...tokens, { type: "end", index: pattern.length, value: "" }];
}
