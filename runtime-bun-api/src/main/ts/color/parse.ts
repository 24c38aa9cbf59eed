import { HEX_BY_NAME } from "./names";
import { fromHsl, fromHwb, fromLab, fromOklab, fromPolar, type Triple } from "./spaces";

export interface Color {
  /** Each from 0 to 255, like the alpha. */
  rgb: Triple;
  alpha: number;
  /** The source, for a colour that may lie outside sRGB. */
  css?: string;
}

const DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };
const COMPONENT = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(%|deg|grad|rad|turn)?$/;

const clamp = (value: number, most: number) => Math.min(Math.max(value, 0), most);
const share = (percent: number) => clamp(percent / 100, 1);

/** For each function, what 100% means in each place, and the way to sRGB. */
const FUNCTIONS = new Map<string, [full: Triple, convert: (...values: Triple) => number[]]>([
  ["rgb", [[255, 255, 255], (...channels) => channels.map(channel => channel / 255)]],
  ["hsl", [[NaN, 100, 100], (h, s, l) => fromHsl(h, share(s), share(l))]],
  ["hwb", [[NaN, 100, 100], (h, w, b) => fromHwb(h, share(w), share(b))]],
  ["lab", [[100, 125, 125], (...lab) => fromLab(lab)]],
  ["lch", [[100, 150, NaN], (...lch) => fromLab(fromPolar(...lch))]],
  ["oklab", [[1, 0.4, 0.4], (...lab) => fromOklab(lab)]],
  ["oklch", [[1, 0.4, NaN], (...lch) => fromOklab(fromPolar(...lch))]],
]);

function component(text: string, full: number): number {
  const [, number, unit] = COMPONENT.exec(text === "none" ? "0" : text) ?? [];
  return Number(number) * (unit === "%" ? full / 100 : (DEGREES[unit] ?? 1));
}

function fromBytes([r, g, b, alpha = 255]: number[]): Color {
  return {
    rgb: [r, g, b].map(channel => clamp(Math.trunc(channel), 255)) as Triple,
    alpha: clamp(Math.trunc(alpha), 255),
  };
}

function fromCss(text: string): Color | null {
  const hex = HEX_BY_NAME.get(text) ?? /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text)?.[1];
  if (hex) {
    const pairs = (hex.length > 4 ? hex : hex.replace(/./g, "$&$&")).match(/../g) ?? [];
    return fromBytes(pairs.map(pair => Number.parseInt(pair, 16)));
  }
  const [, name = "", inside = ""] = /^(\w+)\((.*)\)$/s.exec(text) ?? [];
  const [full, convert] = FUNCTIONS.get(name.replace(/^(rgb|hsl)a$/, "$1")) ?? [];
  const parts = inside.trim().split(/\s*[,/]\s*|\s+/);
  if (!full || !convert || parts.length < 3 || parts.length > 4) return null;
  const [first, second, third, alpha = 1] = parts.map((part, place) => component(part, full[place] ?? 1));
  if (Number.isNaN(first + second + third + alpha)) return null;
  const color = fromBytes([...convert(first, second, third), alpha].map(value => Math.round(value * 255 + 1e-6)));
  return /lab|lch/.test(name) ? { ...color, css: text } : color;
}

function channel(value: unknown, name: string): number {
  if (typeof value !== "number") throw new TypeError(`Expected ${name} to be a number for 'color'`);
  return value;
}

/** Null for text that is no colour. */
export function parseColor(input: unknown): Color | null {
  if (typeof input === "number")
    return fromBytes([(input >> 16) & 255, (input >> 8) & 255, input & 255, input >>> 24 || 255]);
  if (Array.isArray(input) || ArrayBuffer.isView(input)) {
    const values = Array.from(input as unknown[], (value, place) => channel(value, `[${place}]`));
    if (values.length < 3 || values.length > 4) throw new Error("Expected array length 3 or 4");
    return fromBytes(values);
  }
  if (typeof input !== "object" || input === null || (!("r" in input) && input.toString !== Object.prototype.toString))
    return fromCss(`${input}`.toLowerCase());
  const { r, g, b, a = 1 } = input as Record<string, unknown>;
  return fromBytes([channel(r, "r"), channel(g, "g"), channel(b, "b"), channel(a, "a") * 255]);
}
