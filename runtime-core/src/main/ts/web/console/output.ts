// Hello world runs this, so it loads the inspector only for a value that needs it.
import { defineLazy, setting } from "#core/builtin/index";
import type { Options } from "#core/inspect/bun/index";
import { paint, primitiveColor, primitiveText } from "#core/inspect/bun/primitives";
import { wantsColors } from "#core/io/colors";
import { host } from "#core/io/host";

export const OUT = 1;
export const ERR = 2;

const lazy = {} as { inspect: typeof import("#core/inspect/bun/index").inspect; depth: number };
defineLazy(
  lazy,
  "inspect",
  () => import.meta.load<typeof import("#core/inspect/bun/index")>("#core/inspect/bun/index").inspect,
);
defineLazy(lazy, "depth", () => Number(setting("console-depth") ?? 2) || Number.POSITIVE_INFINITY);

const colored: boolean[] = [];

export const groups = { depth: 0 };

export function hasColors(descriptor: number): boolean {
  colored[descriptor] ??= wantsColors(descriptor);
  return colored[descriptor];
}

export function show(descriptor: number, value: unknown, options?: Options): string {
  if (typeof value === "string") return value;
  if (Object(value) === value) {
    return lazy.inspect(value, { depth: lazy.depth, colors: hasColors(descriptor), indent: groups.depth, ...options });
  }
  const text = primitiveText(value);
  return hasColors(descriptor) ? paint(text, primitiveColor(value)) : text;
}

export function printLine(descriptor: number, given: unknown[]): void {
  let values = given;
  if (given.length > 1 && typeof given[0] === "string" && given[0].includes("%")) {
    const { applySpecifiers } = import.meta.load<typeof import("./specifiers")>("./specifiers");
    values = applySpecifiers(given, value => show(descriptor, value));
  }
  let line = "  ".repeat(groups.depth);
  for (let index = 0; index < values.length; index++) {
    line += index === 0 ? show(descriptor, values[index]) : ` ${show(descriptor, values[index])}`;
  }
  host.print(descriptor, `${line}\n`);
}
