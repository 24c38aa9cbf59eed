import { wantsColors } from "#core/io/colors";
import { host } from "#core/io/host";
import type { Triple } from "./spaces";

const LEVELS = [0, 95, 135, 175, 215, 255];
const FIRST_GREY = 232;

/** The nearest of the 6×6×6 cube, and the step of the 24 greys if one of them is nearer still. */
function nearest(rgb: Triple): { cube: number[]; grey?: number } {
  const cube = rgb.map(c => (c < 48 ? 0 : c < 114 ? 1 : Math.floor((c - 35) / 40)));
  const grey = Math.min(23, Math.max(0, Math.floor(((rgb[0] + rgb[1] + rgb[2]) / 3 - 3) / 10)));
  const distance = (other: number[]) => rgb.reduce((sum, c, i) => sum + (c - other[i]) ** 2, 0);
  const greyIsNearer = distance(Array(3).fill(8 + 10 * grey)) < distance(cube.map(step => LEVELS[step]));
  return greyIsNearer ? { cube, grey } : { cube };
}

export const ansi16m = (rgb: Triple) => `\x1b[38;2;${rgb.join(";")}m`;

export function ansi256(rgb: Triple): string {
  const { cube, grey } = nearest(rgb);
  return `\x1b[38;5;${grey === undefined ? 16 + 36 * cube[0] + 6 * cube[1] + cube[2] : FIRST_GREY + grey}m`;
}

export function ansi16(rgb: Triple): string {
  const { cube, grey } = nearest(rgb);
  const strongest = Math.max(...cube);
  const hue = cube.reduce((bits, step, i) => bits | (Number(step === strongest) << i), 0);
  const shade = grey === undefined ? (hue === 7 ? Math.ceil(strongest / 2) : undefined) : Math.floor(grey / 6);
  return `\x1b[${shade === undefined ? (strongest > 3 ? 90 : 30) + hue : [30, 90, 37, 97][shade]}m`;
}

/** In as many colours as standard output shows. */
export function ansi(rgb: Triple): string {
  const forced = host.variable("FORCE_COLOR");
  const term = host.variable("TERM") ?? "";
  if (!wantsColors(1) && (forced || host.variable("NO_COLOR") || /^(dumb)?$/.test(term))) return "";
  if (forced ? forced === "3" : /truecolor|24bit/.test(host.variable("COLORTERM") ?? "")) return ansi16m(rgb);
  return (forced ? forced === "2" : term.includes("256")) ? ansi256(rgb) : ansi16(rgb);
}
