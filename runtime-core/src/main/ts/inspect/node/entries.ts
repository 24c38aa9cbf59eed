// The contents of arrays, collections and buffers.
import { filledIndexes } from "../host";
import { layOut } from "./layout";
import { counted, type Inspection, showIndented } from "./options";
import { showElement } from "./properties";

const limitOf = ({ options }: Inspection) => Math.max(0, options.maxArrayLength ?? Number.POSITIVE_INFINITY);
const moreItems = (count: number) => `... ${counted(count, "more item")}`;

export function limited<Item>(
  inspection: Inspection,
  items: ArrayLike<Item>,
  length: number,
  show: (item: Item) => string,
): string[] {
  const entries: string[] = [];
  const count = Math.min(length, limitOf(inspection));
  for (let index = 0; index < count; index++) entries.push(show(items[index]));
  if (count < length) entries.push(moreItems(length - count));
  return entries;
}

export function arrayEntries(inspection: Inspection, array: unknown[], level: number): string[] {
  const entries: string[] = [];
  const limit = limitOf(inspection);
  let filled: number[] | undefined;
  let index = 0;
  while (index < array.length && entries.length < limit) {
    if (Object.hasOwn(array, index)) {
      entries.push(showElement(inspection, array, index++, level));
      continue;
    }
    filled ??= filledIndexes(array);
    const start = index;
    index = filled.find(key => key > start) ?? array.length;
    entries.push(inspection.style(`<${counted(index - start, "empty item")}>`, "undefined"));
  }
  if (index < array.length) entries.push(moreItems(array.length - index));
  return entries;
}

export function valueEntries(inspection: Inspection, values: unknown[], level: number): string[] {
  return limited(inspection, values, values.length, value => showIndented(inspection, value, level));
}

export function mapEntries(inspection: Inspection, pairs: unknown[][], level: number): string[] {
  return limited(inspection, pairs, pairs.length, pair =>
    pair.map(part => showIndented(inspection, part, level)).join(" => "),
  );
}

export function pairEntries(inspection: Inspection, pairs: unknown[][], level: number): string[] {
  return limited(inspection, pairs, pairs.length, pair => {
    inspection.indentation += 2;
    const parts = pair.map(part => inspection.show(part, level));
    const text = layOut(inspection, { base: "", open: "[", close: "]" }, parts, level);
    inspection.indentation -= 2;
    return text;
  });
}

export function bufferEntries(inspection: Inspection, buffer: ArrayBuffer): string[] {
  if (buffer.detached) return [inspection.style("(detached)", "special")];
  const bytes = new Uint8Array(buffer);
  const shown = Array.from(bytes.subarray(0, limitOf(inspection)), byte => byte.toString(16).padStart(2, "0"));
  if (shown.length < bytes.length) shown.push(`... ${counted(bytes.length - shown.length, "more byte")}`);
  return [`${inspection.style("[Uint8Contents]", "special")}: <${shown.join(" ")}>`];
}
