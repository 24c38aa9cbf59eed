// Colours a regular expression's parts. Each group moves one step along the palette.

/** Pieces of text, each with its distance along the palette. */
type Paint = (text: string | undefined, step: number) => void;

const ESCAPE = /(\\[pPu]\{)([^}]*)(\})|(\\k<)([^>]*)(>?)|\\x[\da-fA-F]{2}|\\[pP]\{|\\[\s\S]?/y;
const GROUP = /\((?:(\?(?:[:=!]|<[=!]))|(\?<)([^>]*)(>?))?/y;
const REPEAT = /\{(\d*)(,?)(\d*)\}/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function paintEscape(text: string, index: number, inClass: boolean, paint: Paint): number {
  const [whole, open, body, close, reference, name, end] = matchAt(ESCAPE, text, index) as RegExpExecArray;
  const step = (open ? 1 : 0) + (inClass ? 1 : 0);
  if (open || reference) {
    paint(open ?? reference, step);
    paint(body ?? name, step + 1);
    paint(close ?? end, step);
  } else paint(whole, 2);
  return index + whole.length;
}

function paintClass(text: string, start: number, paint: Paint): number {
  paint("[", 1);
  let index = start + 1;
  while (index < text.length && text[index] !== "]") {
    if (text[index] === "\\") index = paintEscape(text, index, true, paint);
    else {
      const isRange = text[index] === "-" && index > start + 1 && text[index + 1] !== "]";
      paint(text[index++], isRange ? 3 : 2);
    }
  }
  paint(text[index], 1);
  return index + 1;
}

export function colorRegExp(text: string, palette: [on: number, off: number][]): string {
  const source = text.slice(0, text.lastIndexOf("/"));
  let index = text.indexOf("/") + 1;
  let painted = text.slice(0, index - 1);
  let depth = 0;
  const paint: Paint = (piece, step) => {
    const [on, off] = palette[(depth + step) % palette.length];
    if (piece) painted += `\u001b[${on}m${piece}\u001b[${off}m`;
  };
  const paintParts = (parts: string[], steps: number[]) => {
    for (const [at, step] of steps.entries()) paint(parts[at + 1], step);
    index += parts[0].length;
  };
  paint("/", 0);
  while (index < source.length) {
    const character = source[index];
    const repeat = character === "{" && matchAt(REPEAT, source, index);
    if (character === "\\") index = paintEscape(source, index, false, paint);
    else if (character === "[") index = paintClass(source, index, paint);
    else if (character === "(") {
      paint("(", 1);
      paintParts(matchAt(GROUP, source, index) as RegExpExecArray, [1, 1, 2, 1]);
      depth++;
    } else if (repeat) {
      paint("{", 1);
      paintParts(repeat, [3, 2, 3]);
      paint("}", 1);
    } else {
      if (character === ")") depth = Math.max(depth - 1, 0);
      paint(character, character === ")" ? 1 : character === "." ? 3 : "|*+?^$,".includes(character) ? 4 : 2);
      index++;
    }
  }
  depth = 0;
  paint("/", 0);
  paint(text.slice(source.length + 1), 1);
  return painted;
}
