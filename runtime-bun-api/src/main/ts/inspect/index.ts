import { inspect as inspectValue, type Options } from "#core/inspect/bun/index";
import { customInspect } from "#core/inspect/host";

const DEFAULT_DEPTH = 8;

/** Takes options, or a depth and then whether to use colours. */
export function inspect(value?: unknown, options?: Options | number, colors?: boolean): string {
  const given = typeof options === "object" ? options : { depth: options, colors };
  const depth = given?.depth ?? DEFAULT_DEPTH;
  if (depth < 0) throw new TypeError(`expected depth to be greater than or equal to 0, got ${depth}`);
  return inspectValue(value, { ...given, depth });
}

inspect.custom = customInspect;

inspect.table = function table(data: unknown, columns?: unknown[] | Options, options?: Options): string {
  if (typeof data !== "object" || data === null) return "";
  const { formatTable } = import.meta.load<typeof import("#core/inspect/bun/table")>("#core/inspect/bun/table");
  if (Array.isArray(columns)) return formatTable(data, columns, options?.colors ?? false);
  return formatTable(data, undefined, (columns ?? options)?.colors ?? false);
};
