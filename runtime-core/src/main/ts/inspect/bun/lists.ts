import { filledIndexes, host } from "../host";
import { DIM } from "./primitives";
import type { Printer } from "./printer";
import { describe, printProperty } from "./properties";

const MOST_ITEMS = 100;
const MOST_ITEMS_INLINE = 10;
const MOST_NUMBERS = 512;
const FLAT_KINDS = new Set(["primitive", "String", "Number", "Boolean", "RegExp"]);

/** The first index from `start` on that is not a hole, or the length. */
function nextFilled(list: ArrayLike<unknown>, start: number): number {
  const nearby = Math.min(list.length, start + MOST_ITEMS);
  for (let index = start; index < nearby; index++) if (index in list) return index;
  return nearby === list.length ? nearby : (filledIndexes(list).find(index => index >= nearby) ?? list.length);
}

export function printArray(printer: Printer, list: ArrayLike<unknown>): void {
  const named = host.namedKeys(list, true);
  if (list.length === 0 && named.length === 0) {
    printer.write("[]");
    return;
  }
  let isMultiline = list.length > MOST_ITEMS_INLINE || !FLAT_KINDS.has(host.kindOf(list[0])) || printer.isLineFull;
  const separate = () => {
    printer.write(",", DIM);
    if (printer.isLineFull) {
      isMultiline = true;
      printer.break();
    } else printer.write(" ");
  };
  printer.write("[");
  printer.nested(() => {
    if (isMultiline) {
      printer.break();
      printer.column++;
    } else {
      printer.write(" ");
      printer.column += 2;
    }
    let shown = 0;
    for (let index = 0; index < list.length; ) {
      if (shown === MOST_ITEMS) {
        printer.write(",", DIM);
        printer.break();
        printer.write(`... ${list.length - index} more items`, DIM);
        break;
      }
      if (shown++ > 0) {
        printer.column--;
        separate();
      }
      const holes = nextFilled(list, index) - index;
      if (holes === 0) printer.value(list[index]);
      else printer.write(holes === 1 ? "empty item" : `${holes} x empty items`, DIM);
      index += holes || 1;
      printer.column += index < list.length ? 1 : 0;
    }
    for (const key of named) {
      if (shown++ > 0) separate();
      printProperty(printer, { key, descriptor: describe(list, key) });
    }
  });
  if (isMultiline || printer.isLineFull) printer.break();
  else printer.write(" ");
  printer.write("]");
}

export function printNumbers(printer: Printer, name: string, numbers: ArrayLike<number | bigint>): void {
  const { length } = numbers;
  printer.write(`${name}(${length}) [`);
  for (let index = 0; index < Math.min(length, MOST_NUMBERS); index++) {
    printer.write(index === 0 ? " " : ", ");
    printer.value(numbers[index]);
  }
  if (length > MOST_NUMBERS) printer.write(`, ... ${length - MOST_NUMBERS} more`, DIM);
  printer.write(length === 0 ? "]" : " ]");
}
