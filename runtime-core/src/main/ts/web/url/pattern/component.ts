// The pattern for one part of a URL.
import { patternError, type TokenType, tokenize } from "./tokens";

export interface Syntax {
  /** Ends what a named group matches. */
  delimiter: string;
  /** Belongs to the group that follows it. */
  prefix: string;
  ignoreCase?: boolean;
  canonical(text: string): string;
}

/** Fixed text has no name, and its text is the prefix. */
interface Part {
  name?: string;
  expression: string;
  prefix: string;
  suffix: string;
  modifier: string;
}

const ANYTHING = ".*";

const escapeRegExp = (text: string) => text.replace(/[.+*?^${}()[\]|/\\]/g, "\\$&");
export const escapePattern = (text: string): string => text.replace(/[+*?:{}()\\]/g, "\\$&");
const segmentOf = ({ delimiter }: Syntax) => `[^${escapeRegExp(delimiter)}]+?`;
const isNumbered = (part: Part) => /^\d/.test(part.name ?? "");
const continuesName = (text: string) => /^(?:[$\p{ID_Continue}]|\u200c|\u200d)/u.test(text);

function parseParts(pattern: string, syntax: Syntax): Part[] {
  const tokens = tokenize(pattern);
  const parts: Part[] = [];
  let pending = "";
  let numbered = 0;

  const take = (type: TokenType) => (tokens[0]?.type === type ? tokens.shift()?.value : undefined);
  const takeExpression = (name?: string) =>
    take("regexp") ?? (name === undefined && take("asterisk") ? ANYTHING : undefined);
  const takeModifier = () => take("modifier") ?? take("asterisk") ?? "";

  function takeText(): string {
    let text = "";
    while (tokens[0].type === "char" || tokens[0].type === "escaped") text += tokens.shift()?.value;
    return text;
  }

  function expect(type: TokenType): void {
    if (take(type) === undefined) throw patternError(pattern, `unexpected syntax at index ${tokens[0].index}`);
  }

  function addFixed(text: string, modifier = ""): void {
    if (text !== "") parts.push({ expression: "", prefix: syntax.canonical(text), suffix: "", modifier });
    pending = "";
  }

  function add(prefix: string, given: string | undefined, expression: string | undefined, suffix: string): void {
    const modifier = takeModifier();
    const isFixed = given === undefined && expression === undefined;
    if (isFixed && modifier === "") {
      pending += prefix;
      return;
    }
    addFixed(pending);
    if (isFixed) {
      addFixed(prefix, modifier);
      return;
    }
    const name = given ?? `${numbered++}`;
    if (parts.some(part => part.name === name)) throw patternError(pattern, `the name "${name}" is used twice`);
    parts.push({
      name,
      expression: expression ?? segmentOf(syntax),
      prefix: prefix && syntax.canonical(prefix),
      suffix: suffix && syntax.canonical(suffix),
      modifier,
    });
  }

  while (tokens.length > 0) {
    const character = take("char");
    const name = take("name");
    const expression = takeExpression(name);
    if (name !== undefined || expression !== undefined) {
      if (character !== syntax.prefix) pending += character ?? "";
      add(character === syntax.prefix ? character : "", name, expression, "");
    } else if (character !== undefined || tokens[0].type === "escaped") pending += character ?? take("escaped");
    else if (take("open")) {
      const prefix = takeText();
      const innerName = take("name");
      const innerExpression = takeExpression(innerName);
      const suffix = takeText();
      expect("close");
      add(prefix, innerName, innerExpression, suffix);
    } else {
      addFixed(pending);
      expect("end");
    }
  }
  return parts;
}

function toRegExpSource({ name, expression, modifier, ...text }: Part): string {
  const [prefix, suffix] = [escapeRegExp(text.prefix), escapeRegExp(text.suffix)];
  if (name === undefined) return modifier ? `(?:${prefix})${modifier}` : prefix;
  const repeats = modifier === "*" || modifier === "+";
  if (prefix + suffix === "") return repeats ? `((?:${expression})${modifier})` : `(${expression})${modifier}`;
  if (!repeats) return `(?:${prefix}(${expression})${suffix})${modifier}`;
  return `(?:${prefix}((?:${expression})(?:${suffix}${prefix}(?:${expression}))*)${suffix})${modifier === "*" ? "?" : ""}`;
}

/** Whether a part must be written in braces to be read back as it is. */
function needsBraces(part: Part, previous: Part | undefined, next: Part | undefined, syntax: Syntax): boolean {
  if (part.suffix !== "" || (part.prefix !== "" && part.prefix !== syntax.prefix)) return true;
  if (!isNumbered(part) && part.expression === segmentOf(syntax) && part.modifier === "" && next) {
    if (next.name === undefined ? continuesName(next.prefix) : next.prefix + next.suffix === "" && isNumbered(next))
      return true;
  }
  return (
    part.prefix === "" &&
    previous !== undefined &&
    previous.name === undefined &&
    previous.prefix.at(-1) === syntax.prefix
  );
}

function toPatternText(part: Part, previous: Part | undefined, next: Part | undefined, syntax: Syntax): string {
  const { name, expression, prefix, suffix, modifier } = part;
  if (name === undefined) return modifier ? `{${escapePattern(prefix)}}${modifier}` : escapePattern(prefix);
  const braced = needsBraces(part, previous, next, syntax);
  let group = `(${expression})`;
  if (!isNumbered(part))
    group = `:${name}${expression !== segmentOf(syntax) ? group : continuesName(suffix) ? "\\" : ""}`;
  else if (expression === ANYTHING && (previous?.name === undefined || previous.modifier || braced || prefix))
    group = "*";
  const text = escapePattern(prefix) + group + escapePattern(suffix);
  return (braced ? `{${text}}` : text) + modifier;
}

export class Component {
  readonly text: string;
  readonly hasRegExpGroups: boolean;
  readonly #names: string[];
  readonly #matcher: RegExp;

  constructor(pattern: string, syntax: Syntax) {
    const parts = parseParts(pattern, syntax);
    this.text = parts.map((part, i) => toPatternText(part, parts[i - 1], parts[i + 1], syntax)).join("");
    this.hasRegExpGroups = parts.some(part => !["", ANYTHING, segmentOf(syntax)].includes(part.expression));
    this.#names = parts.flatMap(part => part.name ?? []);
    try {
      this.#matcher = new RegExp(`^${parts.map(toRegExpSource).join("")}$`, syntax.ignoreCase ? "vi" : "v");
    } catch (error) {
      throw patternError(pattern, (error as Error).message);
    }
  }

  match(input: string): { input: string; groups: Record<string, string | undefined> } | undefined {
    const found = this.#matcher.exec(input);
    return found
      ? { input, groups: Object.fromEntries(this.#names.map((name, i) => [name, found[i + 1]])) }
      : undefined;
  }
}
