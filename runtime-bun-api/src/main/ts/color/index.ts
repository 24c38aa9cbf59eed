import { invalidArgType } from "#core/errors/index";
import { ansi, ansi16, ansi16m, ansi256 } from "./ansi";
import { HEX_BY_NAME } from "./names";
import { type Color, parseColor } from "./parse";
import { type Triple, toHsl, toLab } from "./spaces";

const hexOf = (bytes: number[]) => bytes.map(byte => byte.toString(16).padStart(2, "0")).join("");
const unit = (rgb: Triple) => rgb.map(channel => channel / 255) as Triple;

/** The fewest digits that name the same 32-bit float. */
function short(value: number): number {
  const single = Math.fround(value);
  for (let digits = 1; ; digits++) {
    const rounded = Number(single.toPrecision(digits));
    if (Math.fround(rounded) === single) return rounded;
  }
}

function shortestCss({ rgb, alpha, css }: Color): string {
  if (css) return css;
  const hex = hexOf(alpha === 255 ? rgb : [...rgb, alpha]);
  const compact = `#${/^(?:(.)\1)+$/.test(hex) ? hex.replace(/(.)./g, "$1") : hex}`;
  return [...HEX_BY_NAME].find(([name, value]) => value === hex && name.length < compact.length)?.[0] ?? compact;
}

const FORMATS: Record<string, (color: Color) => unknown> = {
  css: shortestCss,
  ansi: ({ rgb }) => ansi(rgb),
  "ansi-16": ({ rgb }) => ansi16(rgb),
  "ansi-256": ({ rgb }) => ansi256(rgb),
  "ansi-16m": ({ rgb }) => ansi16m(rgb),
  hex: ({ rgb }) => `#${hexOf(rgb)}`,
  HEX: ({ rgb }) => `#${hexOf(rgb).toUpperCase()}`,
  number: ({ rgb: [r, g, b] }) => (r << 16) | (g << 8) | b,
  rgb: ({ rgb }) => `rgb(${rgb.join(", ")})`,
  rgba: ({ rgb, alpha }) => `rgba(${rgb.join(", ")}, ${short(alpha / 255)})`,
  "[rgb]": ({ rgb }) => rgb,
  "[rgba]": ({ rgb, alpha }) => [...rgb, alpha],
  "{rgb}": ({ rgb: [r, g, b] }) => ({ r, g, b }),
  "{rgba}": ({ rgb: [r, g, b], alpha }) => ({ r, g, b, a: Math.fround(alpha / 255) }),
  hsl({ rgb }) {
    const [hue, saturation, lightness] = toHsl(unit(rgb));
    return `hsl(${short(hue)}, ${short(saturation * 100)}%, ${short(lightness * 100)}%)`;
  },
  lab({ rgb, css }) {
    const [lightness, a, b] = toLab(unit(rgb)).map(value => short(Number(value.toFixed(5))));
    return css?.startsWith("lab") ? css : `lab(${lightness}% ${a} ${b})`;
  },
};

export function color(input: unknown, format: unknown = "css"): unknown {
  const name = `${format}`
    .replaceAll(",", "")
    .replace(/^ansi_?(?=\d)/, "ansi-")
    .replace(/24bit|truecolor/, "16m");
  if (!Object.hasOwn(FORMATS, name))
    throw invalidArgType("format", `one of ${Object.keys(FORMATS).join(", ")}`, format);
  const parsed = parseColor(input);
  return parsed && FORMATS[name](parsed);
}
