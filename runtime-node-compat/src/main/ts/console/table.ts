import { host, type Properties } from "#core/inspect/host";
import { type InspectOptions, inspect } from "#core/inspect/node/index";
import { drawTable } from "#core/inspect/terminal-text";

const MOST_KEYS_SHOWN = 2;

function rowsOf(data: object, wanted: string[] | undefined, cell: (value: unknown) => string): string[][] {
  const kind = host.kindOf(data);
  if (kind === "Map" || kind === "Set" || kind === "MapIterator" || kind === "SetIterator") {
    const { givesPairs, items } = kind.endsWith("Iterator")
      ? host.iteratorPreview(data)
      : { givesPairs: kind === "Map", items: [...(data as Set<unknown>)] };
    const rows = items.map((item, index) => [index, ...(givesPairs ? (item as unknown[]) : [item])].map(cell));
    return [givesPairs ? ["(iteration index)", "Key", "Values"] : ["(iteration index)", "Values"], ...rows];
  }
  const isRecord = (row: unknown): row is Properties => Object(row) === row;
  const entries = Object.entries(data);
  const columns =
    wanted ??
    Object.keys(
      Object.fromEntries(entries.flatMap(([, row]) => (isRecord(row) ? Object.keys(row).map(key => [key, true]) : []))),
    );
  const hasValues = wanted === undefined && entries.some(([, row]) => !isRecord(row));
  const rows = entries.map(([label, row]) => [
    label,
    ...columns.map(column => (isRecord(row) && Object.hasOwn(row, column) ? cell(row[column]) : "")),
    isRecord(row) ? "" : cell(row),
  ]);
  return [["(index)", ...columns, ...(hasValues ? ["Values"] : [])], ...rows];
}

export function formatTable(data: object, columns: string[] | undefined, options: InspectOptions): string {
  const cell = (value: unknown) => {
    const isLarge =
      typeof value === "object" &&
      value !== null &&
      !Array.isArray(value) &&
      Object.keys(value).length > MOST_KEYS_SHOWN;
    return inspect(value, {
      depth: isLarge ? -1 : 0,
      maxArrayLength: 3,
      breakLength: Number.POSITIVE_INFINITY,
      ...options,
    });
  };
  return drawTable(rowsOf(data, columns, cell)).trimEnd();
}
