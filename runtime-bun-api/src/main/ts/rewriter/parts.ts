// What handlers are given. Each part records its changes in an `Edit`, from which the output is made.
import { validateFunction } from "#core/errors/validate";
import type { StartToken } from "./host";

type ContentOptions = { html?: unknown } | undefined;

export class Edit {
  before = "";
  after = "";
  /** What stands in the part's place. Undefined while it is kept. */
  replacement: string | undefined;

  constructor(public source: string) {}

  get output(): string {
    return this.before + (this.replacement ?? this.source) + this.after;
  }
}

export class ElementEdit extends Edit {
  prepended = "";
  appended = "";
  dropsContent = false;
  /** Set if the tag has been renamed. */
  name: string | undefined;
  readonly endHandlers: ((tag: EndTag) => unknown)[] = [];
}

export function markup(content: unknown, options: ContentOptions): string {
  const text = `${content}`;
  return options?.html ? text : text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function checkedName(given: unknown): string {
  if (!/^[^\s/>="']+$/.test(`${given}`)) throw new Error(`${JSON.stringify(`${given}`)} cannot be a name in HTML`);
  return `${given}`;
}

class Part {
  readonly #edit: Edit;

  constructor(edit: Edit) {
    this.#edit = edit;
  }

  get removed(): boolean {
    return this.#edit.replacement !== undefined;
  }

  before(content: unknown, options?: ContentOptions): this {
    this.#edit.before += markup(content, options);
    return this;
  }

  after(content: unknown, options?: ContentOptions): this {
    this.#edit.after = markup(content, options) + this.#edit.after;
    return this;
  }

  replace(content: unknown, options?: ContentOptions): this {
    this.#edit.replacement = markup(content, options);
    return this;
  }

  remove(): this {
    return this.replace("");
  }
}

export class TextChunk extends Part {
  readonly text: string;
  readonly lastInTextNode: boolean;

  constructor(edit: Edit) {
    super(edit);
    this.text = edit.source;
    this.lastInTextNode = edit.source === "";
  }
}

export class Doctype extends Part {
  readonly name: string | null;
  readonly publicId: string | null;
  readonly systemId: string | null;

  constructor(edit: Edit) {
    super(edit);
    const [, name, keyword = ""] = /^<!doctype\s*([^\s>]+)?\s*(\w+)?/i.exec(edit.source) ?? [];
    const ids = Array.from(edit.source.matchAll(/"([^"]*)"|'([^']*)'/g), match => match[1] ?? match[2]);
    this.name = name?.toLowerCase() ?? null;
    this.publicId = (/^public$/i.test(keyword) ? ids.shift() : undefined) ?? null;
    this.systemId = ids[0] ?? null;
  }
}

export class Comment extends Part {
  readonly #edit: Edit;
  #text: string;

  constructor(edit: Edit, text: string) {
    super(edit);
    this.#edit = edit;
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }

  set text(text: unknown) {
    if (/^-?>|--!?>/.test(`${text}`)) throw new Error("A comment's text cannot hold the end of a comment");
    this.#text = `${text}`;
    this.#edit.source = `<!--${text}-->`;
  }
}

export class EndTag extends Part {
  readonly #edit: Edit;

  constructor(edit: Edit) {
    super(edit);
    this.#edit = edit;
  }

  get name(): string {
    return /[^\s</>]+/.exec(this.#edit.source)?.[0].toLowerCase() ?? "";
  }

  set name(name: unknown) {
    this.#edit.source = `</${checkedName(name)}>`;
  }
}

export class Element extends Part {
  readonly #edit: ElementEdit;
  readonly #token: StartToken;

  constructor(edit: ElementEdit, token: StartToken) {
    super(edit);
    this.#edit = edit;
    this.#token = token;
  }

  get tagName(): string {
    return this.#edit.name?.toLowerCase() ?? this.#token.name;
  }

  set tagName(name: unknown) {
    this.#edit.name = checkedName(name);
    this.#rewrite();
  }

  get namespaceURI(): string {
    return this.#token.namespace;
  }

  get selfClosing(): boolean {
    return this.#token.selfClosing;
  }

  get canHaveContent(): boolean {
    return this.#token.canHaveContent;
  }

  get attributes(): IterableIterator<string[]> {
    return this.#token.attributes.map(([name, value]) => [name, value]).values();
  }

  getAttribute(name: unknown): string | null {
    return this.#token.attributes.find(([own]) => own === `${name}`.toLowerCase())?.[1] ?? null;
  }

  hasAttribute(name: unknown): boolean {
    return this.getAttribute(name) !== null;
  }

  setAttribute(given: unknown, value: unknown): this {
    const { attributes } = this.#token;
    const name = checkedName(given).toLowerCase();
    const place = attributes.findIndex(([own]) => own === name);
    attributes[place < 0 ? attributes.length : place] = [
      name,
      `${value}`,
      `${name}="${`${value}`.replaceAll('"', "&quot;")}"`,
    ];
    return this.#rewrite();
  }

  removeAttribute(name: unknown): this {
    if (!this.hasAttribute(name)) return this;
    this.#token.attributes = this.#token.attributes.filter(([own]) => own !== `${name}`.toLowerCase());
    return this.#rewrite();
  }

  prepend(content: unknown, options?: ContentOptions): this {
    this.#edit.prepended = markup(content, options) + this.#edit.prepended;
    return this;
  }

  append(content: unknown, options?: ContentOptions): this {
    this.#edit.appended += markup(content, options);
    return this;
  }

  setInnerContent(content: unknown, options?: ContentOptions): this {
    Object.assign(this.#edit, { prepended: markup(content, options), appended: "", dropsContent: true });
    return this;
  }

  override replace(content: unknown, options?: ContentOptions): this {
    this.setInnerContent("");
    return super.replace(content, options);
  }

  removeAndKeepContent(): this {
    return super.replace("");
  }

  onEndTag(handler: unknown): void {
    validateFunction(handler, "handler");
    if (!this.canHaveContent) throw new Error("This element has no end tag");
    this.#edit.endHandlers.push(handler);
  }

  #rewrite(): this {
    const name = this.#edit.name ?? /[^\s</>]+/.exec(this.#edit.source)?.[0];
    const attributes = this.#token.attributes.map(([, , source]) => ` ${source}`).join("");
    this.#edit.source = `<${name}${attributes}${this.selfClosing ? (attributes ? " /" : "/") : ""}>`;
    return this;
  }
}
