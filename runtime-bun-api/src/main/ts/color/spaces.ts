// Conversions between sRGB, with channels from 0 to 1, and the other colour spaces of CSS.

export type Triple = [number, number, number];

const times = (matrix: number[], [x, y, z]: number[]) =>
  [0, 3, 6].map(row => matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z) as Triple;

const D50_WHITE = [0.3457 / 0.3585, 1, 0.2958 / 0.3585];
const LINEAR_TO_D50 = [
  0.43606574, 0.38515151, 0.14307842, 0.22249319, 0.71688701, 0.06061981, 0.0139239, 0.09708132, 0.71409936,
];
const D50_TO_LINEAR = [
  3.13413585, -1.61738598, -0.49066221, -0.97879547, 1.91625437, 0.03344287, 0.07195539, -0.22897675, 1.40538603,
];
const OKLAB_TO_CONES = [1, 0.39633778, 0.21580376, 1, -0.10556135, -0.06385417, 1, -0.08948418, -1.29148555];
const CONES_TO_LINEAR = [
  4.07674166, -3.30771159, 0.23096993, -1.268438, 2.6097574, -0.3413194, -0.00419609, -0.70341861, 1.7076147,
];
const EPSILON = 216 / 24389;
const KAPPA = 24389 / 27;

const toLinear = (c: number) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
const toGamma = (c: number) => (c <= 0.0031308 ? c * 12.92 : 1.055 * c ** (1 / 2.4) - 0.055);

export function fromHsl(hue: number, saturation: number, lightness: number): Triple {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  return [0, 8, 4].map(offset => {
    const twelfth = (((offset + hue / 30) % 12) + 12) % 12;
    return lightness - reach * Math.max(-1, Math.min(twelfth - 3, 9 - twelfth, 1));
  }) as Triple;
}

export function fromHwb(hue: number, white: number, black: number): Triple {
  const total = Math.max(1, white + black);
  return fromHsl(hue, 1, 0.5).map(c => c * (1 - (white + black) / total) + white / total) as Triple;
}

export function fromLab([lightness, a, b]: Triple): Triple {
  const y = (lightness + 16) / 116;
  const xyz = [y + a / 500, y, y - b / 200].map(
    (f, i) => (f ** 3 > EPSILON ? f ** 3 : (116 * f - 16) / KAPPA) * D50_WHITE[i],
  );
  return times(D50_TO_LINEAR, xyz).map(toGamma) as Triple;
}

export function fromOklab(lab: Triple): Triple {
  const cones = times(OKLAB_TO_CONES, lab).map(root => root ** 3);
  return times(CONES_TO_LINEAR, cones).map(toGamma) as Triple;
}

export function fromPolar(lightness: number, chroma: number, hue: number): Triple {
  return [lightness, chroma * Math.cos((hue * Math.PI) / 180), chroma * Math.sin((hue * Math.PI) / 180)];
}

export function toHsl([r, g, b]: Triple): Triple {
  const [most, least] = [Math.max(r, g, b), Math.min(r, g, b)];
  const [spread, lightness] = [most - least, (most + least) / 2];
  if (spread === 0) return [0, 0, lightness];
  const sixth = most === r ? (g - b) / spread + 6 : most === g ? (b - r) / spread + 2 : (r - g) / spread + 4;
  return [(sixth % 6) * 60, spread / (1 - Math.abs(2 * lightness - 1)), lightness];
}

export function toLab(rgb: Triple): Triple {
  const [x, y, z] = times(LINEAR_TO_D50, rgb.map(toLinear))
    .map((value, i) => value / D50_WHITE[i])
    .map(value => (value > EPSILON ? Math.cbrt(value) : (KAPPA * value + 16) / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}
