import { paint } from "./primitives";

export interface Options {
  depth?: number;
  colors?: boolean;
  sorted?: boolean;
  /** Everything on one line. */
  compact?: boolean;
  /** The levels of indentation that every line but the first starts with. */
  indent?: number;
}

const LINE_WIDTH = 80;

/** The text so far, and where in the value and on the line it has got to. */
export class Printer {
  text = "";
  /** An estimate, which decides where a long array wraps. */
  column = 0;
  depth = 0;
  indent: number;
  readonly maxDepth: number;
  readonly ancestors = new Set<object>();

  constructor(
    readonly options: Options,
    readonly printValue: (printer: Printer, value: unknown) => void,
  ) {
    this.indent = options.indent ?? 0;
    this.maxDepth = options.depth ?? 2;
  }

  write(text: string, color?: number): void {
    this.column += text.length;
    this.text += color !== undefined && this.options.colors ? paint(text, color) : text;
  }

  value(value: unknown): void {
    this.printValue(this, value);
  }

  /** Starts a new line, or in compact output leaves a space. */
  break(): void {
    this.text += this.options.compact ? " " : `\n${"  ".repeat(this.indent)}`;
    this.column = this.indent * 2;
  }

  get isLineFull(): boolean {
    return this.column > LINE_WIDTH && !this.options.compact;
  }

  get isTooDeep(): boolean {
    return this.depth > this.maxDepth;
  }

  nested(print: () => void): void {
    this.indent++;
    this.depth++;
    print();
    this.indent--;
    this.depth--;
  }
}
