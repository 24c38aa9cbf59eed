// RFC 3492.

const DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
const BASE = DIGITS.length;
const LEAST_THRESHOLD = 1;
const GREATEST_THRESHOLD = 26;
const FIRST_BIAS = 72;
const FIRST_NON_ASCII = 0x80;
const LARGEST = 0x7fffffff;

const codePoints = (text: string) => Array.from(text, character => character.codePointAt(0) as number);
const fromCodePoints = (points: number[]) => points.map(point => String.fromCodePoint(point)).join("");

function threshold(place: number, bias: number): number {
  return Math.min(Math.max(BASE * place - bias, LEAST_THRESHOLD), GREATEST_THRESHOLD);
}

function nextBias(delta: number, count: number, isFirst: boolean): number {
  const span = BASE - LEAST_THRESHOLD;
  let scaled = Math.floor(delta / (isFirst ? 700 : 2));
  scaled += Math.floor(scaled / count);
  let bias = 0;
  for (; scaled > (span * GREATEST_THRESHOLD) / 2; bias += BASE) scaled = Math.floor(scaled / span);
  return bias + Math.floor((BASE * scaled) / (scaled + 38));
}

function writeNumber(value: number, bias: number, place = 1): string {
  const least = threshold(place, bias);
  if (value < least) return DIGITS[value];
  const radix = BASE - least;
  return DIGITS[least + ((value - least) % radix)] + writeNumber(Math.floor((value - least) / radix), bias, place + 1);
}

function encode(text: string): string {
  const points = codePoints(text);
  const basic = points.filter(point => point < FIRST_NON_ASCII);
  let output = basic.length > 0 ? `${fromCodePoints(basic)}-` : "";
  let [done, bias, delta, previous] = [basic.length, FIRST_BIAS, 0, FIRST_NON_ASCII];
  for (const current of new Set(points.filter(point => point >= FIRST_NON_ASCII).sort((a, b) => a - b))) {
    delta += (current - previous) * (done + 1);
    for (const point of points) {
      if (point < current) delta++;
      if (point !== current) continue;
      output += writeNumber(delta, bias);
      bias = nextBias(delta, done + 1, done === basic.length);
      delta = 0;
      done++;
    }
    delta++;
    previous = current + 1;
  }
  return output;
}

function decode(text: string): string {
  const dash = Math.max(text.lastIndexOf("-"), 0);
  const points = codePoints(text.slice(0, dash));
  if (points.some(point => point >= FIRST_NON_ASCII))
    throw new RangeError("Illegal input >= 0x80 (not a basic code point)");
  let [position, bias, point] = [0, FIRST_BIAS, FIRST_NON_ASCII];
  for (let at = dash > 0 ? dash + 1 : 0; at < text.length; position++) {
    let delta = 0;
    for (let place = 1, weight = 1; ; weight *= BASE - threshold(place++, bias)) {
      const digit = at < text.length ? DIGITS.indexOf(text[at++].toLowerCase()) : -1;
      if (digit < 0) throw new RangeError("Invalid input");
      delta += digit * weight;
      if (delta > LARGEST) throw new RangeError("Overflow: input needs wider integers to process");
      if (digit < threshold(place, bias)) break;
    }
    const count = points.length + 1;
    bias = nextBias(delta, count, position === 0);
    point += Math.floor((position + delta) / count);
    position = (position + delta) % count;
    points.splice(position, 0, point);
  }
  return fromCodePoints(points);
}

/** Of an email address, only the domain is converted. */
function mapLabels(name: string, convert: (label: string) => string): string {
  const start = name.indexOf("@") + 1;
  return (
    name.slice(0, start) +
    name
      .slice(start)
      .split(/[.\u3002\uff0e\uff61]/)
      .map(convert)
      .join(".")
  );
}

export default {
  version: "2.1.0",
  ucs2: { decode: codePoints, encode: fromCodePoints },
  decode,
  encode,
  toASCII: (name: string) => mapLabels(name, label => (/\P{ASCII}/u.test(label) ? `xn--${encode(label)}` : label)),
  toUnicode: (name: string) =>
    mapLabels(name, label => (label.startsWith("xn--") ? decode(label.slice(4).toLowerCase()) : label)),
};
