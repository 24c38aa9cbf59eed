import { host, type Properties } from "../host";
import { drawTable } from "../terminal-text";
import { inspect } from "./index";
import { BOLD, paint } from "./primitives";

const CELL_DEPTH = 5;

function rowsOf(data: object): [label: string, row: unknown][] {
  if (!(Symbol.iterator in data)) return Object.entries(data);
  return Array.from(data as Iterable<unknown>, (row, index) => [String(index), row]);
}

/** The table of `console.table`, with a newline at its end. */
export function formatTable(data: object, wanted: unknown[] | undefined, colors: boolean): string {
  const cell = (value: unknown) =>
    typeof value === "string" ? value : inspect(value, { colors, compact: true, depth: CELL_DEPTH });
  const heading = (names: string[]) => [" ", ...names.map(name => (colors ? paint(name, BOLD) : name))];
  const rows = rowsOf(data);
  const labelWidth = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  const align = (label: string) => label.padStart(labelWidth);
  if (host.kindOf(data) === "Map") {
    const pairs = rows.map(([label, pair]) => [align(label), ...(pair as unknown[]).map(cell)]);
    return drawTable([heading(["Key", "Values"]), ...pairs]);
  }
  const isRecord = (row: unknown): row is Properties => Object(row) === row;
  const columns = wanted?.map(String) ?? [
    ...new Set(rows.flatMap(([, row]) => (isRecord(row) ? Object.keys(row) : []))),
  ];
  const hasValues = wanted === undefined && rows.some(([, row]) => !isRecord(row));
  const body = rows.map(([label, row]) => [
    align(label),
    ...columns.map(column => (isRecord(row) && Object.hasOwn(row, column) ? cell(row[column]) : "")),
    isRecord(row) ? "" : cell(row),
  ]);
  return drawTable([heading(hasValues ? [...columns, "Values"] : columns), ...body]);
}
