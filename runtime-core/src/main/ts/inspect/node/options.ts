export type Stylize = (text: string, style: string) => string;

export interface Options {
  showHidden: boolean;
  depth: number | null;
  colors: boolean;
  customInspect: boolean;
  showProxy: boolean;
  maxArrayLength: number | null;
  maxStringLength: number | null;
  breakLength: number;
  compact: number | boolean;
  sorted: boolean | ((left: string, right: string) => number);
  getters: boolean | "get" | "set";
  numericSeparator: boolean;
}

export const defaultOptions: Options = Object.seal({
  showHidden: false,
  depth: 2,
  colors: false,
  customInspect: true,
  showProxy: false,
  maxArrayLength: 100,
  maxStringLength: 10000,
  breakLength: 80,
  compact: 3,
  sorted: false,
  getters: false,
  numericSeparator: false,
});

/** One call of `inspect`: its options, and where in the value it has got to. */
export interface Inspection {
  readonly options: Options & { stylize: Stylize };
  readonly style: Stylize;
  readonly ancestors: object[];
  /** The numbers given to objects that contain themselves. */
  readonly references: Map<object, number>;
  indentation: number;
  /** The level of the object that was opened last, which tells how much nesting a finished one holds. */
  lastOpenedLevel: number;
  show(value: unknown, level: number): string;
}

export function showIndented(inspection: Inspection, value: unknown, level: number, by = 2): string {
  inspection.indentation += by;
  const text = inspection.show(value, level);
  inspection.indentation -= by;
  return text;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
