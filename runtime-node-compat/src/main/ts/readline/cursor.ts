// Escape sequences that move the cursor and clear the screen.
import { invalidArgValue } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import type { Callback } from "#node/stream/types";
import { invalidCursor } from "./errors";
import type { Output } from "./types";

const CSI = "\u001b[";

export const sequences = {
  cursorTo: (x: number, y?: number) => (typeof y === "number" ? `${CSI}${y + 1};${x + 1}H` : `${CSI}${x + 1}G`),
  moveCursor: (dx: number, dy: number) =>
    (dx ? `${CSI}${Math.abs(dx)}${dx < 0 ? "D" : "C"}` : "") + (dy ? `${CSI}${Math.abs(dy)}${dy < 0 ? "A" : "B"}` : ""),
  clearLine: (direction: number) => `${CSI}${direction < 0 ? 1 : direction > 0 ? 0 : 2}K`,
  clearScreenDown: () => `${CSI}0J`,
};

function send(stream: Output | undefined, text: string, callback: Callback | undefined): boolean {
  if (callback !== undefined) validateFunction(callback, "callback");
  if (stream != null && text !== "") return stream.write(text, callback);
  if (callback) nextTick(callback, null);
  return true;
}

export function cursorTo(stream: Output | undefined, x: number, y?: number | Callback, callback?: Callback): boolean {
  if (typeof y === "function") return cursorTo(stream, x, undefined, y);
  if (Number.isNaN(x)) throw invalidArgValue("x", x);
  if (Number.isNaN(y)) throw invalidArgValue("y", y);
  if (stream != null && typeof x !== "number" && typeof y === "number") throw invalidCursor();
  return send(stream, typeof x === "number" ? sequences.cursorTo(x, y) : "", callback);
}

export function moveCursor(stream: Output | undefined, dx: number, dy: number, callback?: Callback): boolean {
  return send(stream, sequences.moveCursor(dx, dy), callback);
}

export function clearLine(stream: Output | undefined, direction: number, callback?: Callback): boolean {
  return send(stream, sequences.clearLine(direction), callback);
}

export function clearScreenDown(stream: Output | undefined, callback?: Callback): boolean {
  return send(stream, sequences.clearScreenDown(), callback);
}
