import type { Properties } from "../host";
import { BLUE, CYAN, GREEN } from "./primitives";
import type { Printer } from "./printer";

export function printElement(printer: Printer, element: Properties): void {
  const { type, key } = element;
  const { children, ...attributes } = (element.props ?? {}) as Properties;
  const isTag = typeof type === "string";
  const name = isTag ? type : (typeof type === "function" && type.name) || "NoName";
  printer.write("<");
  printer.write(name, isTag ? GREEN : CYAN);
  for (const [attribute, value] of Object.entries(key == null ? attributes : { key, ...attributes })) {
    printer.write(` ${attribute}`, BLUE);
    printer.write(typeof value === "string" ? "=" : "={");
    printer.value(value);
    if (typeof value !== "string") printer.write("}");
  }
  const contents = children == null || children === "" ? [] : [children].flat();
  if (contents.length === 0) {
    printer.write(" />");
    return;
  }
  printer.write(">");
  if (typeof children === "string") printer.write(children);
  else {
    printer.indent++;
    for (const child of contents) {
      printer.break();
      if (typeof child === "string") printer.write(child);
      else printer.value(child);
    }
    printer.indent--;
    printer.break();
  }
  printer.write(`</${name}>`);
}
