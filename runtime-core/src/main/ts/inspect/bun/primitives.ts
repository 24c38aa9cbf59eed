export const BOLD = 1;
export const DIM = 2;
export const RED = 31;
export const GREEN = 32;
export const YELLOW = 33;
export const BLUE = 34;
export const MAGENTA = 35;
export const CYAN = 36;

export function paint(text: string, color: number): string {
  return `\u001b[0m\u001b[${color}m${text}\u001b[0m`;
}

/** For any primitive but a string. */
export function primitiveText(value: unknown): string {
  if (typeof value === "bigint") return `${value}n`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function primitiveColor(value: unknown): number {
  if (value === undefined) return DIM;
  return typeof value === "symbol" ? BLUE : YELLOW;
}
