import { validateString } from "#core/errors/validate";

/** 1 is only in the actual value, -1 only in the expected one, and 0 in both. */
export type Edit = [side: 1 | 0 | -1, item: string];

/** The shortest edit script, by Myers' algorithm. */
export function editsBetween(
  actual: ArrayLike<string>,
  expected: ArrayLike<string>,
  same = (a: string, b: string) => a === b,
): Edit[] {
  // reaches[edits][(diagonal + edits) / 2] is how far into `actual` that many edits get on a diagonal.
  const reaches: number[][] = [];
  const skipsExpected = (edits: number, slot: number) =>
    slot === 0 || (slot < edits && reaches[edits - 1][slot - 1] < reaches[edits - 1][slot]);
  const startOf = (edits: number, slot: number) =>
    edits === 0 ? 0 : skipsExpected(edits, slot) ? reaches[edits - 1][slot] : reaches[edits - 1][slot - 1] + 1;
  const retrace = (lastSlot: number) => {
    const script: Edit[] = [];
    for (let edits = reaches.length - 1, slot = lastSlot; edits >= 0; edits--) {
      const start = startOf(edits, slot);
      const diagonal = 2 * slot - edits;
      for (let x = reaches[edits][slot] - 1; x >= start; x--)
        script.push([0, actual[x].length >= expected[x - diagonal].length ? actual[x] : expected[x - diagonal]]);
      if (edits === 0) break;
      if (skipsExpected(edits, slot)) script.push([-1, expected[start - diagonal - 1]]);
      else {
        script.push([1, actual[start - 1]]);
        slot--;
      }
    }
    return script.reverse();
  };
  for (let edits = 0; ; edits++) {
    reaches.push([]);
    for (let slot = 0; slot <= edits; slot++) {
      const diagonal = 2 * slot - edits;
      let x = startOf(edits, slot);
      while (x < actual.length && x - diagonal < expected.length && same(actual[x], expected[x - diagonal])) x++;
      reaches[edits].push(x);
      if (x >= actual.length && x - diagonal >= expected.length) return retrace(slot);
    }
  }
}

export function diff(actual: string | string[], expected: string | string[]): Edit[] {
  if (actual === expected) return [];
  for (const [name, value] of Object.entries({ actual, expected })) {
    if (!Array.isArray(value)) validateString(value, name);
    else for (const [index, item] of value.entries()) validateString(item, `${name}[${index}]`);
  }
  return editsBetween(actual, expected);
}
