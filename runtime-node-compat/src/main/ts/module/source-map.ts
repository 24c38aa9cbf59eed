import { invalidArgType } from "#core/errors/index";

interface Payload {
  sources?: string[];
  names?: string[];
  mappings?: string;
  sections?: { offset: { line: number; column: number }; map: Payload }[];
}

/** Lines and columns count from 0. */
interface Entry {
  generatedLine: number;
  generatedColumn: number;
  originalSource?: string;
  originalLine?: number;
  originalColumn?: number;
  name?: string;
}

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Each digit has five bits and a flag that more follow. A number's lowest bit is its sign. */
function numbersOf(segment: string): number[] {
  const numbers: number[] = [];
  let [value, scale] = [0, 1];
  for (const character of segment) {
    const digit = DIGITS.indexOf(character);
    value += (digit & 31) * scale;
    scale *= 32;
    if (digit & 32) continue;
    numbers.push(value % 2 === 0 ? value / 2 : (1 - value) / 2);
    [value, scale] = [0, 1];
  }
  return numbers;
}

function entriesOf({ sources = [], names = [], mappings = "", sections }: Payload, top = 0, left = 0): Entry[] {
  if (sections) return sections.flatMap(({ offset, map }) => entriesOf(map, offset.line, offset.column));
  const entries: Entry[] = [];
  const sums = [0, 0, 0, 0, 0];
  for (const [line, segments] of mappings.split(";").entries()) {
    sums[0] = line === 0 ? left : 0;
    for (const changes of segments.split(",").filter(Boolean).map(numbersOf)) {
      for (const [field, change] of changes.entries()) sums[field] += change;
      const hasOrigin = changes.length >= 4;
      entries.push({
        generatedLine: top + line,
        generatedColumn: sums[0],
        originalSource: hasOrigin ? sources[sums[1]] : undefined,
        originalLine: hasOrigin ? sums[2] : undefined,
        originalColumn: hasOrigin ? sums[3] : undefined,
        name: changes.length > 4 ? names[sums[4]] : undefined,
      });
    }
  }
  return entries;
}

const distance = (entry: Entry, line: number, column: number) =>
  entry.generatedLine - line || entry.generatedColumn - column;

export class SourceMap {
  readonly #payload: Payload;
  readonly #lineLengths: number[] | undefined;
  readonly #entries: Entry[];

  constructor(payload: Payload, { lineLengths }: { lineLengths?: number[] } = {}) {
    if (typeof payload !== "object" || payload === null || Array.isArray(payload))
      throw invalidArgType("payload", "Object", payload);
    this.#payload = structuredCopy(payload);
    this.#lineLengths = lineLengths?.slice();
    this.#entries = entriesOf(payload).sort((a, b) => distance(a, b.generatedLine, b.generatedColumn));
  }

  get payload(): Payload {
    return structuredCopy(this.#payload);
  }

  get lineLengths(): number[] | undefined {
    return this.#lineLengths?.slice();
  }

  /** The last entry at or before a position. */
  findEntry(line: number, column: number): Partial<Entry> {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (distance(this.#entries[middle], line, column) <= 0) low = middle + 1;
      else high = middle;
    }
    return { ...this.#entries[low - 1] };
  }

  /** Here lines and columns count from 1, as in a stack trace. */
  findOrigin(line: number, column: number): object {
    const entry = this.findEntry(line - 1, column - 1) as Required<Entry>;
    if (entry.originalSource === undefined) return {};
    return {
      name: entry.name,
      fileName: entry.originalSource,
      lineNumber: entry.originalLine + line - entry.generatedLine,
      columnNumber: entry.originalColumn + column - entry.generatedColumn,
    };
  }
}

function structuredCopy(payload: Payload): Payload {
  return JSON.parse(JSON.stringify(payload));
}
