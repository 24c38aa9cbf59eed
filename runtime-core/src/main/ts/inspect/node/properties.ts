import { enumerableKeys, host, type Key, type Properties } from "../host";
import { stripEscapes } from "../terminal-text";
import { type Inspection, showIndented } from "./options";
import { escapeText, quote } from "./primitives";

const PLAIN_KEY = /^[A-Za-z_]\w*$/;
const MOST_PROTOTYPES = 3;

export function keysOf({ options }: Inspection, value: object): Key[] {
  if (options.showHidden || host.kindOf(value) === "Module") {
    return options.showHidden ? Reflect.ownKeys(value) : Object.getOwnPropertyNames(value);
  }
  return enumerableKeys(value);
}

function showKey({ style }: Inspection, key: Key, isEnumerable: boolean): string {
  let text: string;
  if (typeof key === "symbol") text = style(escapeText(String(key)), "symbol");
  else if (key === "__proto__") text = "['__proto__']";
  else text = PLAIN_KEY.test(key) ? style(key, "name") : style(quote(key), "string");
  return isEnumerable ? text : `[${text}]`;
}

function showAccessor(
  inspection: Inspection,
  { get, set }: PropertyDescriptor,
  receiver: object,
  level: number,
): string {
  const { style, options } = inspection;
  if (get === undefined) return set === undefined ? style("undefined", "undefined") : style("[Setter]", "special");
  const label = set === undefined ? "Getter" : "Getter/Setter";
  if (options.getters !== true && options.getters !== (set === undefined ? "get" : "set")) {
    return style(`[${label}]`, "special");
  }
  let result: unknown;
  try {
    result = get.call(receiver);
  } catch (error) {
    return `${style(`[${label}:`, "special")} <Inspection threw (${showIndented(inspection, error, level)})>${style("]", "special")}`;
  }
  const shown = showIndented(inspection, result, level);
  if (Object(result) === result) return `${style(`[${label}]`, "special")} ${shown}`;
  return `${style(`[${label}:`, "special")} ${shown}${style("]", "special")}`;
}

export function showElement(inspection: Inspection, list: object, index: number, level: number): string {
  const descriptor = Object.getOwnPropertyDescriptor(list, index) ?? {};
  if (descriptor.value === undefined) return showAccessor(inspection, descriptor, list, level);
  return showIndented(inspection, descriptor.value, level);
}

export function showProperty(
  inspection: Inspection,
  holder: object,
  key: Key,
  level: number,
  isInList = false,
  receiver = holder,
): string {
  let descriptor: PropertyDescriptor;
  try {
    descriptor = Object.getOwnPropertyDescriptor(holder, key) ?? {
      value: (holder as Properties)[key],
      enumerable: true,
    };
  } catch (error) {
    if (host.kindOf(holder) !== "Module") throw error;
    return `${showKey(inspection, key, true)}: ${inspection.style("<uninitialized>", "special")}`;
  }
  const name = showKey(inspection, key, descriptor.enumerable !== false);
  if (descriptor.value === undefined) return `${name}: ${showAccessor(inspection, descriptor, receiver, level)}`;
  const hangs = inspection.options.compact === true && !isInList;
  const shown = showIndented(inspection, descriptor.value, level, hangs ? 3 : 2);
  const needsOwnLine = hangs && stripEscapes(shown).length > inspection.options.breakLength;
  return `${name}:${needsOwnLine ? `\n${" ".repeat(inspection.indentation + 3)}` : " "}${shown}`;
}

export function isBuiltinClass(maker: unknown): boolean {
  return (
    typeof maker === "function" &&
    /^[A-Z]/.test(maker.name) &&
    /\[native code\] \}$/.test(Function.prototype.toString.call(maker))
  );
}

/** What `showHidden` adds from a program's own prototypes: everything but methods. */
export function showInherited(inspection: Inspection, value: object, level: number): string[] {
  const entries: string[] = [];
  const seen = new Set<Key>(["constructor", ...Reflect.ownKeys(value)]);
  let holder = Object.getPrototypeOf(value);
  for (let count = 0; holder !== null && count < MOST_PROTOTYPES; count++, holder = Object.getPrototypeOf(holder)) {
    if (isBuiltinClass(Object.getOwnPropertyDescriptor(holder, "constructor")?.value)) break;
    for (const key of Reflect.ownKeys(holder)) {
      if (seen.has(key)) continue;
      seen.add(key);
      if (typeof Object.getOwnPropertyDescriptor(holder, key)?.value === "function") continue;
      const entry = showProperty(inspection, holder, key, level, false, value);
      entries.push(inspection.options.colors ? `\u001b[2m${entry}\u001b[22m` : entry);
    }
  }
  return entries;
}
