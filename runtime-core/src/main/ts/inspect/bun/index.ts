// Values as Bun's console and Bun.inspect show them.
import {
  customInspect,
  host,
  isClassPrototype,
  type Kind,
  type Properties,
  summaryOf,
  unbox,
  unwrapProxy,
} from "../host";
import { printArray, printNumbers } from "./lists";
import { BLUE, CYAN, DIM, GREEN, MAGENTA, primitiveColor, primitiveText, RED, YELLOW } from "./primitives";
import { type Options, Printer } from "./printer";
import { className, printBlock, printProperty, visibleProperties } from "./properties";

export type { Options };

const REACT_ELEMENTS = new Set<unknown>([Symbol.for("react.element"), Symbol.for("react.transitional.element")]);

export function inspect(value: unknown, options: Options = {}): string {
  const printer = new Printer(options, printValue);
  printer.value(value);
  return printer.text;
}

function printValue(printer: Printer, value: unknown): void {
  if (typeof value === "string") {
    printer.write(JSON.stringify(value), GREEN);
    printer.column -= 2;
  } else if (value === null || (typeof value !== "object" && typeof value !== "function")) {
    printer.write(primitiveText(value), primitiveColor(value));
  } else if (printer.ancestors.has(value)) {
    printer.write("[Circular]", CYAN);
  } else {
    const target = unwrapProxy(value);
    printer.ancestors.add(value);
    if (target === null) printer.write("<Revoked Proxy>", CYAN);
    else if (!printCustom(printer, target, value)) printByKind(printer, target, host.kindOf(target));
    printer.ancestors.delete(value);
  }
}

function printCustom(printer: Printer, target: object, receiver: object): boolean {
  const summary = summaryOf(target);
  if (summary !== undefined) {
    printObject(printer, summary.fields, summary.name);
    return true;
  }
  const custom = (target as Properties)[customInspect];
  if (typeof custom !== "function" || isClassPrototype(target)) return false;
  const node = import.meta.load<typeof import("../node/index")>("../node/index");
  const depth = printer.maxDepth - printer.depth;
  const colors = printer.options.colors ?? false;
  const result = custom.call(receiver, depth, { stylize: node.stylizer(colors), depth, colors }, node.inspect);
  if (result === receiver) return false;
  if (typeof result === "string") printer.write(result);
  else printer.value(result);
  return true;
}

function printByKind(printer: Printer, value: object, kind: Kind): void {
  switch (kind) {
    case "Array":
    case "Arguments":
      if (printer.isTooDeep && (value as unknown[]).length > 0) printer.write("[Array ...]", CYAN);
      else printArray(printer, value as unknown[]);
      break;
    case "Function":
      printer.write(functionText(value as () => void), CYAN);
      break;
    case "Error":
      import.meta.load<typeof import("./error")>("./error").printError(printer, value as Error);
      break;
    case "Map":
    case "Set":
      printCollection(printer, value as Map<unknown, unknown>, kind);
      break;
    case "WeakMap":
    case "WeakSet":
      printer.write(`${kind} {}`);
      break;
    case "Generator":
      printer.write(`${className(value)} {}`);
      break;
    case "MapIterator":
    case "SetIterator":
      printer.write(`${kind} `);
      printBlock(printer, host.iteratorPreview(value).items, item => printer.value(item));
      break;
    case "Date":
      printer.write(Date.prototype.toJSON.call(new Date(value as Date)) ?? "Invalid Date", MAGENTA);
      break;
    case "RegExp":
      printer.write(String(new RegExp(value as RegExp)), RED);
      break;
    case "Promise":
      printer.write(`Promise { <${host.promiseState(value).state.replace("fulfilled", "resolved")}> }`);
      break;
    case "String":
      printer.write(`[String: ${JSON.stringify(unbox(value, kind))}]`, GREEN);
      break;
    case "Number":
    case "Boolean":
    case "BigInt":
    case "Symbol":
      printer.write(`[${kind}: ${primitiveText(unbox(value, kind))}]`, kind === "Symbol" ? BLUE : YELLOW);
      break;
    case "TypedArray":
      printNumbers(printer, (value as Uint8Array)[Symbol.toStringTag], value as Uint8Array);
      break;
    case "ArrayBuffer":
    case "SharedArrayBuffer":
      printNumbers(printer, kind, (value as ArrayBuffer).byteLength === 0 ? [] : new Uint8Array(value as ArrayBuffer));
      break;
    case "DataView": {
      const { buffer, byteOffset, byteLength } = value as DataView;
      printNumbers(printer, kind, new Uint8Array(buffer, byteOffset, byteLength));
      break;
    }
    default:
      if (REACT_ELEMENTS.has(Object.getOwnPropertyDescriptor(value, "$$typeof")?.value)) {
        import.meta.load<typeof import("./jsx")>("./jsx").printElement(printer, value as Properties);
      } else printObject(printer, value, className(value));
  }
}

function functionText(value: () => void): string {
  const kind = host.functionKind(value);
  const name = typeof value.name === "string" ? value.name : "";
  if (kind !== "class") return name === "" ? `[${kind}]` : `[${kind}: ${name}]`;
  const parent = Object.getPrototypeOf(value)?.name;
  return `[class ${name || "(anonymous)"}${parent ? ` extends ${parent}` : ""}]`;
}

function printObject(printer: Printer, value: object, name: string): void {
  const properties = visibleProperties(value);
  if (printer.isTooDeep) {
    printer.write("[Object ...]", CYAN);
    return;
  }
  if (printer.options.sorted) properties.sort((a, b) => (String(a.key) < String(b.key) ? -1 : 1));
  if (name !== "") printer.write(`${name} `);
  printBlock(printer, properties, property => printProperty(printer, property));
}

function printCollection(printer: Printer, collection: Map<unknown, unknown>, kind: "Map" | "Set"): void {
  const entries = [...(kind === "Map" ? Map : Set).prototype.entries.call(collection as never)];
  if (entries.length > 0 && printer.isTooDeep) {
    printer.write(`[${kind} ...]`, CYAN);
    return;
  }
  printer.write(entries.length === 0 ? `${kind} ` : `${kind}(${entries.length}) `);
  printBlock(printer, entries, ([key, value]) => {
    printer.value(key);
    if (kind === "Set") return;
    printer.write(": ", DIM);
    printer.value(value);
  });
}
