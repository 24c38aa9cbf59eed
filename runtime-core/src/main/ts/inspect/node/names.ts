import type { Properties } from "../host";
import type { Inspection } from "./options";

/** "SortedSet" has the word "Set", and "Settings" has not. */
function hasWord(name: string, word: string): boolean {
  const at = name.indexOf(word);
  return at !== -1 && !/[a-z]/.test(name.charAt(at + word.length));
}

function isInstance(value: object, maker: new () => unknown): boolean {
  try {
    return value instanceof maker;
  } catch {
    return false;
  }
}

/** What an object is called: its class, which is null if it has no prototype, and its tag if that says more. */
export class Identity {
  readonly className: string | null;
  readonly tag: string;

  constructor(inspection: Inspection, value: object, level: number) {
    this.className = classNameOf(inspection, value, level);
    let tag: unknown;
    try {
      tag = (value as Properties)[Symbol.toStringTag];
    } catch {
      // A prototype's getter may refuse anything but an instance.
    }
    const isListed = inspection.options.showHidden
      ? Object.prototype.hasOwnProperty
      : Object.prototype.propertyIsEnumerable;
    this.tag =
      typeof tag === "string" && tag !== this.className && !isListed.call(value, Symbol.toStringTag) ? tag : "";
  }

  /** Such as `Foo(2) [bar]`. The fallback names an object without a prototype. */
  label(fallback: string, size = ""): string {
    const { className, tag } = this;
    const name = className === null ? `[${fallback}${size}: null prototype]` : `${className}${size}`;
    return tag === "" || hasWord(className ?? fallback, tag) ? name : `${name} [${tag}]`;
  }
}

function classNameOf(inspection: Inspection, value: object, level: number): string | null {
  for (let holder = value; holder !== null; holder = Object.getPrototypeOf(holder)) {
    const maker = Object.getOwnPropertyDescriptor(holder, "constructor")?.value;
    if (typeof maker === "function" && maker.name !== "" && isInstance(value, maker)) return String(maker.name);
  }
  const prototype = Object.getPrototypeOf(value);
  if (prototype === null) return null;
  if (level > (inspection.options.depth ?? level)) return "Object <Complex prototype>";
  const inherited = classNameOf(inspection, prototype, level + 1);
  return `Object <${inherited ?? `[Object: null prototype]${Reflect.ownKeys(prototype).length === 0 ? " {}" : ""}`}>`;
}
