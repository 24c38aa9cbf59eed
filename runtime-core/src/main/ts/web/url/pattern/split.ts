// Cuts a pattern for a whole URL into the patterns of its parts.
import { compileProtocol, matchesSpecialScheme, type PartName, type PatternInit } from "./canonical";
import { type Token, tokenize } from "./tokens";

const TAKES_MODIFIER = ["name", "regexp", "close", "asterisk"];

/** The punctuation that is outside groups, and is not the `?` of an optional group. */
function punctuationOf(tokens: Token[]): (string | undefined)[] {
  let depth = 0;
  return tokens.map(({ type, value }, i) => {
    if (type === "open") depth++;
    if (type === "close" && depth > 0) depth--;
    if (depth > 0) return undefined;
    if (type === "modifier") return value === "?" && !TAKES_MODIFIER.includes(tokens[i - 1]?.type) ? value : undefined;
    return type === "char" || type === "escaped" || type === "invalid" ? value : undefined;
  });
}

export function splitPattern(pattern: string): PatternInit {
  const tokens = tokenize(pattern);
  const marks = punctuationOf(tokens);
  const end = tokens.length - 1;
  const init: PatternInit = {};
  let at = 0;

  function find(stops: string, from = at): number {
    const index = marks.findIndex((mark, i) => i >= from && mark !== undefined && stops.includes(mark));
    return index < 0 ? end : index;
  }

  function cut(name: PartName, to: number, skip = 0): void {
    init[name] = pattern.slice(tokens[at].index, tokens[to].index);
    at = to + skip;
  }

  function cutAuthority(): void {
    const userEnd = find("@/?#");
    if (marks[userEnd] === "@") {
      cut("username", Math.min(find(":"), userEnd), 1);
      if (at <= userEnd) cut("password", userEnd, 1);
    }
    const first = find("[:/?#");
    cut("hostname", marks[first] === "[" ? Math.min(find(":", find("]", first)), find("/?#")) : first);
    init.port = "";
    if (marks[at] === ":") {
      at++;
      cut("port", find("/?#"));
    }
  }

  if (find(":") < end) {
    cut("protocol", find(":"), 1);
    const special = matchesSpecialScheme(compileProtocol(init.protocol ?? ""));
    const hasSlashes = marks[at] === "/" && marks[at + 1] === "/";
    if (hasSlashes) at += 2;
    if (hasSlashes || special) {
      cutAuthority();
      if (marks[at] === "/") cut("pathname", find("?#"));
      else if (at < end) init.pathname = special ? "/" : "";
    } else {
      init.hostname = init.port = "";
      cut("pathname", find("?#"));
    }
  } else if (find("?#") > 0 || end === 0) cut("pathname", find("?#"));
  if (marks[at] === "?") {
    at++;
    cut("search", find("#"));
  }
  if (marks[at] === "#") {
    if (at > 0) init.search ??= "";
    at++;
    cut("hash", end);
  }
  return init;
}
