// Joins the entries of an object: on one line, one on each line, or in columns.
import { displayWidth, stripEscapes } from "../terminal-text";
import type { Inspection } from "./options";

/** An object before its properties are added and its lines are laid out. */
export interface Outline {
  /** Text before the bracket that shows the value itself, such as `[Function: f]`. */
  base: string;
  open: string;
  close: string;
  /** The entries that come before the properties. */
  entries?: (level: number) => string[];
  /** The elements, if the entries may be set in columns. */
  list?: ArrayLike<unknown>;
}

const MOST_UNGROUPED = 6;
const MOST_COLUMNS = 15;
const SEPARATOR_WIDTH = 2;
/** How much taller than wide a character is. */
const CHARACTER_ASPECT = 2.5;

function fitsOnLine({ options }: Inspection, entries: string[], start: number, base: string): boolean {
  let length = entries.length + start;
  if (length + entries.length > options.breakLength) return false;
  for (const entry of entries) length += (options.colors ? stripEscapes(entry) : entry).length;
  return length <= options.breakLength && !base.includes("\n");
}

/** Sets many short entries in a block that is roughly square. */
function inColumns(inspection: Inspection, entries: string[], list: ArrayLike<unknown>): string[] {
  const { breakLength, compact, maxArrayLength } = inspection.options;
  const cells = entries.length > (maxArrayLength ?? entries.length) ? entries.slice(0, -1) : entries;
  const widths = cells.map(displayWidth);
  const total = widths.reduce((sum, width) => sum + width + SEPARATOR_WIDTH, 0);
  const widest = widths.reduce((most, width) => Math.max(most, width), 0);
  const slot = widest + SEPARATOR_WIDTH;
  const areSimilar = total / slot > 5 || widest <= 6;
  if (slot * 3 + inspection.indentation >= breakLength || !areSimilar) return entries;
  const typicalSlot = Math.max(slot - 3 - Math.sqrt(slot - total / entries.length), 1);
  const columns = Math.min(
    Math.round(Math.sqrt(CHARACTER_ASPECT * typicalSlot * cells.length) / typicalSlot),
    Math.floor((breakLength - inspection.indentation) / slot),
    Number(compact) * 4,
    MOST_COLUMNS,
  );
  if (columns <= 1) return entries;
  const columnWidths = new Array<number>(columns).fill(0);
  for (const [index, width] of widths.entries()) {
    columnWidths[index % columns] = Math.max(columnWidths[index % columns], width);
  }
  const alignsRight = entries.every((_, index) => typeof list[index] === "number" || typeof list[index] === "bigint");
  const rows: string[] = [];
  for (let start = 0; start < cells.length; start += columns) {
    const row = cells.slice(start, start + columns).map((cell, column, { length }) => {
      const padding = " ".repeat(columnWidths[column] - widths[start + column]);
      if (column === length - 1) return alignsRight ? padding + cell : cell;
      return alignsRight ? `${padding}${cell}, ` : `${cell}, ${padding}`;
    });
    rows.push(row.join(""));
  }
  return rows.concat(entries.slice(cells.length));
}

export function layOut(inspection: Inspection, outline: Outline, entries: string[], level: number): string {
  const { base, open, close, list } = outline;
  const { compact } = inspection.options;
  const margin = `\n${" ".repeat(inspection.indentation)}`;
  if (compact === true) {
    const spacedBase = base && ` ${base}`;
    if (fitsOnLine(inspection, entries, 0, base)) return `${open}${spacedBase} ${entries.join(", ")} ${close}`;
    const lead = base === "" && open.length === 1 ? " " : `${spacedBase}${margin}  `;
    return `${open}${lead}${entries.join(`,${margin}  `)} ${close}`;
  }
  const head = base === "" ? open : `${base} ${open}`;
  let lines = entries;
  if (typeof compact === "number" && compact >= 1) {
    if (list !== undefined && entries.length > MOST_UNGROUPED) lines = inColumns(inspection, entries, list);
    const start = entries.length + inspection.indentation + open.length + base.length + 10;
    const isShallow = inspection.lastOpenedLevel - level < compact;
    if (isShallow && lines.length === entries.length && fitsOnLine(inspection, lines, start, base)) {
      const line = lines.join(", ");
      if (!line.includes("\n")) return `${head} ${line} ${close}`;
    }
  }
  return `${head}${margin}  ${lines.join(`,${margin}  `)}${margin}${close}`;
}
