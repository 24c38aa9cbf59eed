import { Comparison } from "./comparison";

export function deepEquals(left: unknown, right: unknown, strict?: unknown): boolean {
  return new Comparison(strict === true).equal(left, right);
}

export function deepMatch(subset: unknown, whole: unknown): boolean {
  if (Object(subset) !== subset || Object(whole) !== whole) throw new TypeError("Expected 2 objects to match");
  return new Comparison(false).contains(whole, subset);
}
