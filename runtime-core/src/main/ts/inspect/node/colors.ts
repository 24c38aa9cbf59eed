import type { Stylize } from "./options";

/** The codes that turn each style on and off. */
export const colors: Record<string, [on: number, off: number]> = Object.assign(Object.create(null), {
  reset: [0, 0],
  bold: [1, 22],
  dim: [2, 22],
  italic: [3, 23],
  underline: [4, 24],
  blink: [5, 25],
  inverse: [7, 27],
  hidden: [8, 28],
  strikethrough: [9, 29],
  doubleunderline: [21, 24],
});

const REGEXP_PALETTE = ["green", "red", "yellow", "cyan", "magenta"];
const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const background = (name: string) => `bg${name[0].toUpperCase()}${name.slice(1)}`;
const bright = (hue: string) => (hue === "black" ? "gray" : `${hue}Bright`);

for (const [index, hue] of HUES.entries()) colors[hue] = [30 + index, 39];
for (const [index, hue] of HUES.entries()) colors[background(hue)] = [40 + index, 49];
Object.assign(colors, { framed: [51, 54], overlined: [53, 55] });
for (const [index, hue] of HUES.entries()) colors[bright(hue)] = [90 + index, 39];
for (const [index, hue] of HUES.entries()) colors[background(bright(hue))] = [100 + index, 49];

for (const [alias, name] of Object.entries({
  grey: "gray",
  blackBright: "gray",
  bgGrey: "bgGray",
  bgBlackBright: "bgGray",
  faint: "dim",
  crossedout: "strikethrough",
  strikeThrough: "strikethrough",
  crossedOut: "strikethrough",
  conceal: "hidden",
  swapColors: "inverse",
  swapcolors: "inverse",
  doubleUnderline: "doubleunderline",
})) {
  Object.defineProperty(colors, alias, {
    get: () => colors[name],
    set: codes => {
      colors[name] = codes;
    },
    configurable: true,
  });
}

function highlightRegExp(text: string): string {
  const { colorRegExp } = import.meta.load<typeof import("./regexp-colors")>("./regexp-colors");
  const wanted = Array.isArray(highlightRegExp.colors) ? highlightRegExp.colors.filter(name => colors[name]) : [];
  return colorRegExp(
    text,
    (wanted.length > 0 ? wanted : REGEXP_PALETTE).map(name => colors[name]),
  );
}
highlightRegExp.colors = REGEXP_PALETTE.slice();

export const styles: Record<string, string | ((text: string) => string)> = Object.assign(Object.create(null), {
  special: "cyan",
  number: "yellow",
  bigint: "yellow",
  boolean: "yellow",
  undefined: "grey",
  null: "bold",
  string: "green",
  symbol: "green",
  date: "magenta",
  regexp: highlightRegExp,
  module: "underline",
});

const plain: Stylize = text => text;

const colored: Stylize = (text, style) => {
  const color = styles[style];
  if (typeof color === "function") return color(text);
  const codes = colors[color];
  return codes === undefined ? text : `\u001b[${codes[0]}m${text}\u001b[${codes[1]}m`;
};

export const stylizer = (useColors: boolean): Stylize => (useColors ? colored : plain);
