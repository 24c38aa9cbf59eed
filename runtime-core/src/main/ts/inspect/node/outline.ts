// How each kind of object opens, and what it holds besides its properties.
import { host, isBox, type Key, type Kind, unbox } from "../host";
import { arrayEntries, bufferEntries, limited, mapEntries, pairEntries, valueEntries } from "./entries";
import type { Outline } from "./layout";
import type { Identity } from "./names";
import { type Inspection, showIndented } from "./options";
import { showPrimitive } from "./primitives";
import { keysOf } from "./properties";

export interface Described extends Outline {
  keys: Key[];
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);
const FIELD_OWNERS: Partial<Record<Kind, object>> = {
  TypedArray: TYPED_ARRAY,
  DataView: DataView.prototype,
  ArrayBuffer: ArrayBuffer.prototype,
  SharedArrayBuffer: SharedArrayBuffer.prototype,
};

function functionBase(value: () => void, { className, tag }: Identity): string {
  const kind = host.functionKind(value);
  const tagged = tag === "" ? "" : ` [${tag}]`;
  if (kind === "class") {
    const name = (Object.hasOwn(value, "name") && value.name) || "(anonymous)";
    const parent = className === null ? "[null prototype]" : Object.getPrototypeOf(value).name;
    const maker = className === null || className === "Function" ? "" : ` [${className}]`;
    return `[class ${String(name)}${maker}${tagged}${parent ? ` extends ${parent}` : ""}]`;
  }
  const name = value.name === "" ? " (anonymous)" : `: ${String(value.name)}`;
  const maker = className === null || className === kind ? "" : ` ${className}`;
  return `[${kind}${className === null ? " (null prototype)" : ""}${name}]${maker}${tagged}`;
}

function describeList(inspection: Inspection, value: unknown[], kind: Kind, identity: Identity): Described {
  const { showHidden } = inspection.options;
  const list = { base: "", close: "]", list: value, keys: host.namedKeys(value, !showHidden) };
  if (kind !== "TypedArray") {
    const isPlain = identity.className === "Array" && identity.tag === "";
    const label = identity.label("Array", `(${value.length})`);
    const entries = value.length === 0 ? undefined : (level: number) => arrayEntries(inspection, value, level);
    return { ...list, open: isPlain ? "[" : `${label} [`, entries };
  }
  const length: number = Reflect.get(TYPED_ARRAY, "length", value);
  const hidden = showHidden ? ["BYTES_PER_ELEMENT", "length", "byteLength", "byteOffset"] : [];
  const entries = (level: number) => [
    ...limited(inspection, value, length, number => showPrimitive(inspection, number)),
    ...hiddenFields(inspection, value, hidden, level),
    ...(showHidden
      ? [
          `[buffer]: ArrayBuffer { [byteLength]: ${showPrimitive(inspection, Reflect.get(TYPED_ARRAY, "buffer", value).byteLength)} }`,
        ]
      : []),
  ];
  const label = identity.label(Reflect.get(TYPED_ARRAY, Symbol.toStringTag, value), `(${length})`);
  return { ...list, open: `${label} [`, entries: length > 0 || showHidden ? entries : undefined };
}

/** Reads through the built-in's own getters, since the object may have lost its prototype. */
function hiddenFields(inspection: Inspection, value: object, names: string[], level: number): string[] {
  const prototype = FIELD_OWNERS[host.kindOf(value)];
  const read = (name: string) => {
    try {
      return Reflect.get(prototype !== undefined && name in prototype ? prototype : value, name, value);
    } catch {
      // A view of a detached buffer has no size or offset.
      return name === "byteLength" ? 0 : undefined;
    }
  };
  return names.map(name => `[${name}]: ${showIndented(inspection, read(name), level)}`);
}

export function describe(inspection: Inspection, value: object, kind: Kind, identity: Identity): Described {
  if (kind === "Array" || kind === "TypedArray") {
    return describeList(inspection, value as unknown[], kind, identity);
  }
  const { style } = inspection;
  const keys = kind === "String" ? host.namedKeys(value, !inspection.options.showHidden) : keysOf(inspection, value);
  const based = (base: string, shownKeys = keys) => ({ base, open: "{", close: "}", keys: shownKeys });
  const braced = (label: string, entries?: Outline["entries"]) => ({
    base: "",
    open: `${label} {`,
    close: "}",
    keys,
    entries,
  });
  const labelled = (text: string) => (identity.label(kind) === kind ? text : `${identity.label(kind)} ${text}`);
  if (isBox(kind)) {
    const { className, tag } = identity;
    const maker = className === kind ? "" : ` (${className ?? "null prototype"})`;
    const primitive = showPrimitive(inspection, unbox(value, kind), text => text);
    const base = `[${kind}${maker}: ${primitive}]${tag && ` [${tag}]`}`;
    return based(keys.length === 0 ? style(base, kind.toLowerCase()) : base);
  }
  if (kind === "Error" || (kind === "Object" && value instanceof Error)) {
    return based(
      ...import.meta.load<typeof import("./error")>("./error").describeError(inspection, value, identity, keys),
    );
  }
  switch (kind) {
    case "Function": {
      const base = functionBase(value as () => void, identity);
      return based(keys.length === 0 ? style(base, "special") : base);
    }
    case "RegExp":
      return based(style(labelled(String(new RegExp(value as RegExp))), "regexp"));
    case "Date": {
      const text = labelled(new Date(Date.prototype.getTime.call(value)).toJSON() ?? "Invalid Date");
      return based(keys.length === 0 ? style(text, "date") : text);
    }
    case "Set": {
      const values = [...Set.prototype.values.call(value)];
      const entries = (level: number) => valueEntries(inspection, values, level);
      return braced(identity.label(kind, `(${values.length})`), values.length > 0 ? entries : undefined);
    }
    case "Map": {
      const pairs = [...Map.prototype.entries.call(value)];
      const entries = (level: number) => mapEntries(inspection, pairs, level);
      return braced(identity.label(kind, `(${pairs.length})`), pairs.length > 0 ? entries : undefined);
    }
    case "MapIterator":
    case "SetIterator": {
      const { givesPairs, items } = host.iteratorPreview(value);
      const owner = kind.slice(0, 3);
      const tag = identity.tag === "" || identity.tag === `${owner} Iterator` ? "" : `[${identity.tag}] `;
      return braced(`${tag}[${owner} ${givesPairs ? "Entries" : "Iterator"}]`, level =>
        givesPairs ? pairEntries(inspection, items as unknown[][], level) : valueEntries(inspection, items, level),
      );
    }
    case "WeakMap":
    case "WeakSet":
      return braced(identity.label(kind), () => [style("<items unknown>", "special")]);
    case "WeakRef":
      return braced(identity.label(kind), level => [
        showIndented(inspection, WeakRef.prototype.deref.call(value), level),
      ]);
    case "Promise":
      return braced(identity.label(kind), level => {
        const { state, result } = host.promiseState(value);
        if (state === "pending") return [style("<pending>", "special")];
        return [
          (state === "rejected" ? `${style("<rejected>", "special")} ` : "") + showIndented(inspection, result, level),
        ];
      });
    case "ArrayBuffer":
    case "SharedArrayBuffer":
      return braced(identity.label(kind), level => [
        ...bufferEntries(inspection, value as ArrayBuffer),
        ...hiddenFields(inspection, value, ["byteLength"], level),
      ]);
    case "Arguments":
      return braced("[Arguments]");
    case "DataView":
      return braced(identity.label(kind), level =>
        hiddenFields(inspection, value, ["byteLength", "byteOffset", "buffer"], level),
      );
    default: {
      const label = identity.label(kind === "Module" ? kind : "Object");
      return label === "Object" ? based("") : braced(label);
    }
  }
}
