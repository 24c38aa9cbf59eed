import { textOf } from "#bun/formats/host";
import { notImplemented } from "#core/errors/index";

type Options = Record<string, unknown> | undefined | null;

/** Text, or an element under the names that `render` and `react` give it. */
type Part = string | [callback: string, tag: string, children: Part[], meta: Record<string, unknown> | undefined];

const host = import.meta.host as {
  html(text: string, options: string[]): string;
  tree(text: string, options: string[]): Part[];
};

const MISSING = ["wikiLinks", "underline", "latexMath", "collapseWhitespace", "permissiveAtxHeaders"];
const NOT_PROPS = new Set(["level", "index", "depth", "ordered"]);

/** The names of the options that are on, with those inside `autolinks` and `headings` spelled out. */
function switchedOn(options: Options): string[] {
  const { autolinks, headings, tables = true, strikethrough = true, tasklists = true, ...rest } = options ?? {};
  const missing = MISSING.find(name => rest[name]);
  if (missing) throw notImplemented(`The ${missing} option of Bun.markdown`);
  const all = {
    ...rest,
    tables,
    strikethrough,
    tasklists,
    ...(autolinks === true ? { url: true, www: true, email: true } : Object(autolinks)),
    ...(headings === true ? { ids: true, autolink: true } : Object(headings)),
  };
  return Object.keys(all).filter(name => all[name]);
}

function html(input: unknown, options?: Options): string {
  return host.html(textOf(input), switchedOn(options));
}

function render(input: unknown, callbacks?: Options, options?: Options): string {
  function call(name: string, children: string, meta?: object): string {
    const callback = callbacks?.[name];
    return typeof callback === "function" ? `${callback(children, meta) ?? ""}` : children;
  }
  function write(part: Part): string {
    if (part === "\n" || (typeof part !== "string" && part[0] === "br")) return "\n";
    return typeof part === "string" ? call("text", part) : call(part[0], part[2].map(write).join(""), part[3]);
  }
  return host.tree(textOf(input), switchedOn(options)).map(write).join("");
}

function react(input: unknown, components?: Options, options?: Options): object {
  const $$typeof = Symbol.for(Number(options?.reactVersion) <= 18 ? "react.element" : "react.transitional.element");
  const element = (type: unknown, props: object) => ({ $$typeof, type, key: null, ref: null, props });
  function convert(part: Part): unknown {
    if (typeof part === "string") return part;
    const [, tag, children, meta = {}] = part;
    const props = Object.entries(meta).filter(([name]) => !NOT_PROPS.has(name) && (tag !== "li" || name !== "start"));
    if (tag === "img") props.push(["alt", children.join("")]);
    else if (tag !== "br" && tag !== "hr") props.push(["children", children.map(convert)]);
    return element(components?.[tag] ?? tag, Object.fromEntries(props));
  }
  return element(Symbol.for("react.fragment"), {
    children: host.tree(textOf(input), switchedOn(options)).map(convert),
  });
}

function ansi(): never {
  throw notImplemented("Bun.markdown.ansi");
}

export const markdown = { html, ansi, render, react };
