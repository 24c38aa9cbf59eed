// Values as Node's util.inspect shows them.
import { validateObject } from "#core/errors/validate";
import { customInspect, host, isClassPrototype, type Properties, summaryOf, unwrapProxy } from "../host";
import { colors, styles, stylizer } from "./colors";
import { layOut } from "./layout";
import { Identity } from "./names";
import { defaultOptions, type Inspection, type Options, type Stylize, showIndented } from "./options";
import { type Described, describe } from "./outline";
import { showPrimitive } from "./primitives";
import { keysOf, showInherited, showProperty } from "./properties";

export type InspectOptions = Partial<Options> & { stylize?: Stylize };
export { stylizer };

/** Also takes the old arguments: showHidden, depth and colors. */
export function inspect(
  value: unknown,
  given?: InspectOptions | boolean,
  ...old: [depth?: number | null, colors?: boolean]
): string {
  const options = { stylize: stylizer(false), ...defaultOptions };
  if (old[0] !== undefined) options.depth = old[0];
  if (old[1] !== undefined) options.colors = old[1];
  if (typeof given === "boolean") options.showHidden = given;
  else Object.assign(options, given);
  if (options.colors) options.stylize = stylizer(true);
  const inspection: Inspection = {
    options,
    style: options.stylize,
    ancestors: [],
    references: new Map(),
    indentation: 0,
    lastOpenedLevel: 0,
    show: (inner, level) => showValue(inspection, inner, level),
  };
  return showValue(inspection, value, 0);
}

inspect.custom = customInspect;
inspect.colors = colors;
inspect.styles = styles;
Object.defineProperty(inspect, "defaultOptions", {
  get: () => defaultOptions,
  set(options: unknown) {
    validateObject(options, "options");
    Object.assign(defaultOptions, options);
  },
});

const isTooDeep = ({ options }: Inspection, level: number) => options.depth !== null && level > options.depth;

function showValue(inspection: Inspection, value: unknown, level: number): string {
  if (value === null || (typeof value !== "object" && typeof value !== "function"))
    return showPrimitive(inspection, value);
  const { options, style, ancestors, references } = inspection;
  const target = unwrapProxy(value);
  if (target === null) return style("<Revoked Proxy>", "special");
  if (target !== value && options.showProxy) return showProxy(inspection, value, level);
  const custom = options.customInspect ? (target as Properties)[customInspect] : undefined;
  if (typeof custom === "function" && custom !== inspect && !isClassPrototype(target)) {
    const depth = options.depth === null ? null : options.depth - level;
    const result = custom.call(value, depth, { ...options, depth }, inspect);
    if (result !== value) {
      if (typeof result === "object") return showValue(inspection, result, level);
      return String(result).replaceAll("\n", `\n${" ".repeat(inspection.indentation)}`);
    }
  }
  if (!ancestors.includes(target)) {
    const shown = showObject(inspection, target, level);
    return target === value ? shown : `${style("Proxy(", "special")}${shown}${style(")", "special")}`;
  }
  if (!references.has(target)) references.set(target, references.size + 1);
  return style(`[Circular *${references.get(target)}]`, "special");
}

function showProxy(inspection: Inspection, proxy: object, level: number): string {
  if (isTooDeep(inspection, level)) return inspection.style("Proxy [Array]", "special");
  const parts = host.proxyParts(proxy).map(part => showIndented(inspection, part, level + 1));
  return layOut(inspection, { base: "", open: "Proxy [", close: "]" }, parts, level + 1);
}

function showObject(inspection: Inspection, value: object, level: number): string {
  const { options, style, ancestors } = inspection;
  const kind = host.kindOf(value);
  const identity = new Identity(inspection, value, level);
  const summary = summaryOf(value);
  const holder = summary?.fields ?? value;
  const outline: Described = summary
    ? { base: "", open: `${summary.name} {`, close: "}", keys: keysOf(inspection, holder) }
    : describe(inspection, value, kind, identity);
  const { keys } = outline;
  const tooDeep = isTooDeep(inspection, level);
  ancestors.push(value);
  const inherited = options.showHidden && !tooDeep ? showInherited(inspection, value, level + 1) : [];
  const isEmpty = keys.length === 0 && outline.entries === undefined && inherited.length === 0;
  if (isEmpty || tooDeep) {
    ancestors.pop();
    if (isEmpty || kind === "RegExp") return outline.base || outline.open + outline.close;
    const label = summary?.name ?? identity.label(kind);
    return style(identity.className === null ? label : `[${label}]`, "special");
  }
  inspection.lastOpenedLevel = level;
  const isList = outline.list !== undefined;
  const { indentation } = inspection;
  const open = ancestors.length;
  let contents: string[];
  let properties: string[];
  try {
    contents = outline.entries?.(level + 1) ?? [];
    properties = keys.map(key => showProperty(inspection, holder, key, level + 1, isList)).concat(inherited);
  } catch (error) {
    if (!(error instanceof RangeError) || !error.message.includes("call stack")) throw error;
    ancestors.length = open - 1;
    inspection.indentation = indentation;
    return style(
      `[${identity.label(kind)}: Inspection interrupted prematurely. Maximum call stack size exceeded.]`,
      "special",
    );
  }
  ancestors.pop();
  const compare = typeof options.sorted === "function" ? options.sorted : undefined;
  if (options.sorted && isList) properties.sort(compare);
  const entries = contents.concat(properties);
  if (options.sorted && !isList) entries.sort(compare);
  const reference = inspection.references.get(value);
  if (reference !== undefined) {
    const mark = style(`<ref *${reference}>`, "special");
    if (options.compact === true) outline.open = `${mark} ${outline.open}`;
    else outline.base = outline.base === "" ? mark : `${mark} ${outline.base}`;
  }
  return layOut(inspection, outline, entries, level);
}
