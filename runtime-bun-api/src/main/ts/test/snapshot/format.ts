// The text of a snapshot. It must be Bun's to the byte, so it has Bun's odd spacing and omissions too.
import { classNameOf } from "#bun/equality/comparison";
import { host, type Key, type Properties } from "#core/inspect/host";
import { viewOf } from "#core/web/bytes";
import { Asymmetric } from "../expect/asymmetric";
import { callsOf } from "../mock/function";

const REACT_ELEMENT = Symbol.for("react.element");
const NATIVE_SOURCE = /\[native code\]\s*\}$/;

const indentation = (depth: number) => "  ".repeat(depth);
const nameOfKey = (key: Key) => (typeof key === "string" ? key : (key.description ?? ""));

function formatString(text: string): string {
  return /[\r\n]/.test(text) ? `\n"${text.replace(/\r\n?/g, "\n")}"\n` : `"${text}"`;
}

/** A function has only the name that its source gives it. */
function formatFunction(value: () => unknown): string {
  if (callsOf(value)) return "[class Function]";
  const kind = host.functionKind(value);
  const source = Function.prototype.toString.call(value);
  const isNative = NATIVE_SOURCE.test(source);
  const name = `${value.name}`.replace(/^bound /, "");
  if (kind === "class" || (isNative && Object.hasOwn(value, "prototype"))) return name ? `[class ${name}]` : "[class]";
  if (kind !== "Function") return `[Function: ${kind}]`;
  const isNamed = name && (isNative || source.replace(/^function\s*/, "").startsWith(`${name}(`));
  return isNamed ? `[Function: ${name}]` : "[Function]";
}

class Formatter {
  readonly #ancestors = new Set<object>();

  format(value: unknown, depth: number): string {
    if (typeof value === "string") return formatString(value);
    if (typeof value === "function") return formatFunction(value as () => unknown);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (this.#ancestors.has(value)) return "[Circular]";
    this.#ancestors.add(value);
    const text = this.#object(value as Properties, depth);
    this.#ancestors.delete(value);
    return text;
  }

  /** A block that is the whole snapshot, or that `standsApart`, is between line breaks. */
  #block(opener: string, lines: string[], depth: number, standsApart = depth === 0): string {
    const closer = opener.endsWith("[") ? "]" : "}";
    if (lines.length === 0) return opener + closer;
    const body = lines.map(line => `${indentation(depth + 1)}${line},\n`).join("");
    const text = `${opener}\n${body}${indentation(depth)}${closer}`;
    return standsApart ? `\n${text}\n` : text;
  }

  #object(value: Properties, depth: number): string {
    const kind = host.kindOf(value);
    const inner = (item: unknown) => this.format(item, depth + 1);
    const items = (list: unknown) => Array.from(list as unknown[], inner);
    const numbers = (list: unknown) => items(list).map(item => item.replace(/n$/, ""));
    switch (kind) {
      case "Array":
        return this.#block("[", items(value), depth);
      case "TypedArray":
        if (classNameOf(value) === "Buffer") return this.#properties((value.toJSON as () => Properties)(), depth);
        return this.#block(`${value[Symbol.toStringTag]} [`, numbers(value), depth);
      case "ArrayBuffer":
      case "SharedArrayBuffer":
      case "DataView":
        return this.#block(`${kind} [`, numbers(viewOf(value)), depth);
      case "Map": {
        const pairs = Array.from(Map.prototype.entries.call(value), pair => items(pair).join(" => "));
        return this.#block("Map {", pairs, depth, true);
      }
      case "Set":
      case "WeakSet":
        return indentation(depth) + this.#block(`${kind} {`, kind === "Set" ? items(value) : [], depth, true);
      case "Date":
        return JSON.stringify(value).slice(1, -1);
      case "RegExp":
        return RegExp.prototype.toString.call(value);
      case "Error":
        return `[${classNameOf(value)}${value.message ? `: ${value.message}` : ""}]`;
      case "String": {
        const lines = items(`${value}`.split("")).map(
          (letter, index) => `${indentation(depth + 1)}"${index}": ${letter},\n`,
        );
        return `${depth === 0 ? "\n" : ""}String {\n${lines.join("")}}\n`;
      }
      case "Proxy":
      case "Arguments":
        return JSON.stringify(value, null, depth);
      case "Module":
        return "Module {}";
      default:
        return this.#special(value, depth) ?? this.#properties(value, depth);
    }
  }

  #special(value: Properties, depth: number): string | undefined {
    if (value instanceof Asymmetric) {
      if (/^Array(?:Not)?Containing$/.test(value.title)) return "ExpectArrayContaining {}";
      return [value.title, ...value.sample.map(sample => this.format(sample, depth))].join(" ");
    }
    if (value.$$typeof === REACT_ELEMENT) return this.#element(value, depth);
    const name = classNameOf(value);
    if (name === "URLSearchParams") return JSON.stringify(value, null, depth);
    if (name === "Blob" && typeof value.size === "number") return `Blob (${value.size} bytes)`;
    return /Iterator|Generator/.test(`${value[Symbol.toStringTag]}`) ? "{}" : undefined;
  }

  #properties(value: Properties, depth: number): string {
    const keys = Reflect.ownKeys(value).filter(key => key !== "constructor");
    keys.sort((left, right) => (nameOfKey(left) < nameOfKey(right) ? -1 : 1));
    const lines = keys.map(key => {
      const property = Object.getOwnPropertyDescriptor(value, key) ?? {};
      const text = "value" in property ? this.format(property.value, depth + 1) : "[native code]";
      return `${typeof key === "string" ? JSON.stringify(key) : `[${key.toString()}]`}: ${text}`;
    });
    const [name, tag] = [classNameOf(value), value[Symbol.toStringTag]];
    const prefix = typeof tag === "string" && lines.length > 0 ? `${tag} ` : "";
    return prefix + this.#block(name === "Object" ? "{" : `${name} {`, lines, depth);
  }

  /** An element of React 18 or older. Those of later versions are plain objects. */
  #element({ type, key, props }: Properties, depth: number): string {
    const name = typeof type === "string" ? type : typeof type === "symbol" ? "" : `${(type as Properties).name ?? ""}`;
    const { children, ...attributes } = props as Properties;
    const newline = `\n${indentation(depth + 1)}`;
    const pairs = Object.entries(attributes).map(([attribute, value], index, all) => {
      const gap = index === 0 ? " " : index === all.length - 1 ? "" : index > 3 ? newline : " ";
      return `${gap}${attribute}=${this.format(value, depth + 1)}`;
    });
    const opening = `<${name}${key === null || key === undefined ? "" : ` key="${key}"`}${pairs.join("")}`;
    if (typeof children === "string" && children) return `${opening}>${children}</${name}>`;
    const list = typeof children === "object" && children !== null ? [children].flat() : [];
    const body = list.map(child => newline + (typeof child === "string" ? child : this.format(child, depth + 1)));
    return list.length === 0 ? `${opening} />` : `${opening}>${body.join("")}\n${indentation(depth)}</${name}>`;
  }
}

export function formatSnapshot(value: unknown): string {
  return new Formatter().format(value, 0);
}
