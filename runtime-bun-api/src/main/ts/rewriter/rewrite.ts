import { host, type StartToken } from "./host";
import { Comment, Doctype, Edit, Element, ElementEdit, EndTag, markup, TextChunk } from "./parts";

export type Handlers = Record<string, ((part: object) => unknown) | undefined>;

/** Yields what each handler returns, so that the caller can wait for it. */
export type Steps<Result = void> = Generator<unknown, Result, void>;

function* notify(all: Handlers[], name: string, part: object): Steps {
  for (const handlers of all) if (handlers[name]) yield handlers[name](part);
}

/** One pass over one document. */
export class Rewrite {
  readonly #open: { edit: ElementEdit; matched: number[] }[] = [];
  #output = "";
  /** How many of the open elements drop their content. */
  #dropping = 0;

  constructor(
    readonly selected: [selector: string, handlers: Handlers][],
    readonly ofDocument: Handlers[],
  ) {}

  *run(html: string): Steps<string> {
    const selectors = this.selected.map(([selector]) => selector);
    for (const token of host.scan(html, selectors)) {
      if (token.kind === "start") yield* this.#start(token);
      else if (token.kind === "end") yield* this.#end(token.source, token.closes);
      else if (token.kind === "doctype") yield* this.#visit("doctype", token.source, edit => new Doctype(edit));
      else if (token.kind === "comment")
        yield* this.#visit("comments", token.source, edit => new Comment(edit, token.text));
      // An empty chunk marks the end of a text.
      else for (const source of [token.source, ""]) yield* this.#visit("text", source, edit => new TextChunk(edit));
    }
    const end = {
      append: (content: unknown, options?: { html?: unknown }) => {
        this.#output += markup(content, options);
        return end;
      },
    };
    yield* notify(this.ofDocument, "end", end);
    return this.#output;
  }

  #write(text: string): void {
    if (this.#dropping === 0) this.#output += text;
  }

  *#visit(name: string, source: string, makePart: (edit: Edit) => object): Steps {
    const around = this.selected.filter(
      ([, handlers], index) => handlers[name] && this.#open.some(({ matched }) => matched.includes(index)),
    );
    const edit = new Edit(source);
    yield* notify([...around.map(([, handlers]) => handlers), ...this.ofDocument], name, makePart(edit));
    this.#write(edit.output);
  }

  *#start(token: StartToken & { source: string }): Steps {
    const edit = new ElementEdit(token.source);
    const { matched, canHaveContent } = token;
    if (matched.length > 0)
      yield* notify(
        matched.map(index => this.selected[index][1]),
        "element",
        new Element(edit, token),
      );
    this.#write(canHaveContent ? edit.before + (edit.replacement ?? edit.source) + edit.prepended : edit.output);
    if (!canHaveContent) return;
    this.#open.push({ edit, matched });
    if (edit.dropsContent) this.#dropping++;
  }

  *#end(source: string, closes: number): Steps {
    if (closes === 0) this.#write(source);
    for (const [inner, { edit }] of this.#open
      .splice(this.#open.length - closes)
      .reverse()
      .entries()) {
      const isOwn = inner === closes - 1;
      const tag = new Edit(!isOwn ? "" : edit.name ? `</${edit.name}>` : source);
      Object.assign(tag, { before: edit.appended, after: edit.after, replacement: edit.replacement && "" });
      for (const handler of edit.endHandlers) yield handler(new EndTag(tag));
      if (edit.dropsContent) this.#dropping--;
      this.#write(tag.output);
    }
  }
}
