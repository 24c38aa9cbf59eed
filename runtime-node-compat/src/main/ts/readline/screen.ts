// Where the prompt and the line fall on a terminal, and how they are redrawn.
import { host } from "#core/inspect/host";
import { stripEscapes } from "#core/inspect/terminal-text";
import { clearScreenDown, cursorTo, moveCursor } from "./cursor";
import type { Interface } from "./interface";

export interface Position {
  cols: number;
  rows: number;
}

export function positionAfter({ columns, tabSize }: Interface, text: string): Position {
  let offset = 0;
  let rows = 0;
  for (const character of stripEscapes(text)) {
    if (character === "\n") {
      rows += Math.ceil(offset / columns) || 1;
      offset = 0;
    } else if (character === "\t") offset += tabSize - (offset % tabSize);
    else {
      const width = host.textWidth(character);
      // A wide character does not straddle two rows.
      offset += width === 2 && (offset + 1) % columns === 0 ? 3 : width;
    }
  }
  const cols = offset % columns;
  return { cols, rows: rows + (offset - cols) / columns };
}

export function redraw(rl: Interface): void {
  const text = rl._prompt + rl.line;
  const end = positionAfter(rl, text);
  const cursor = rl.getCursorPos();
  moveCursor(rl.output, 0, -rl.prevRows);
  cursorTo(rl.output, 0);
  clearScreenDown(rl.output);
  rl._writeToOutput(text);
  // A terminal opens the next row only when something is written to it.
  if (end.cols === 0) rl._writeToOutput(" ");
  cursorTo(rl.output, cursor.cols);
  moveCursor(rl.output, 0, cursor.rows - end.rows);
  rl.prevRows = cursor.rows;
}

export function moveTo(rl: Interface, index: number): void {
  const from = rl.getCursorPos();
  rl.cursor = Math.max(0, Math.min(index, rl.line.length));
  const to = rl.getCursorPos();
  if (from.rows === to.rows) moveCursor(rl.output, to.cols - from.cols, 0);
  else rl._refreshLine();
}

export function insert(rl: Interface, text: string): void {
  const isAtEnd = rl.cursor >= rl.line.length;
  const { rows } = rl.getCursorPos();
  rl.line = rl.line.slice(0, rl.cursor) + text + rl.line.slice(rl.cursor);
  rl.cursor += text.length;
  if (isAtEnd && rl.getCursorPos().rows === rows) rl._writeToOutput(text);
  else rl._refreshLine();
}
