import { inspect } from "#core/inspect/node/index";
import { displayWidth } from "#core/inspect/terminal-text";
import type { Interface } from "./interface";
import { insert } from "./screen";
import type { Completion } from "./types";

function commonPrefix(words: string[]): string {
  return words.reduce((prefix, word) => {
    let length = 0;
    while (length < prefix.length && prefix[length] === word[length]) length++;
    return prefix.slice(0, length);
  });
}

/** An empty candidate separates groups. */
function list(rl: Interface, candidates: string[]): void {
  const width = Math.max(...candidates.map(displayWidth)) + 2;
  const perRow = Number.isFinite(rl.columns) ? Math.floor(rl.columns / width) || 1 : 1;
  let text = "\r\n";
  let inRow = 0;
  let padding = 0;
  for (const candidate of candidates) {
    if (candidate === "" || inRow === perRow) {
      text += "\r\n";
      inRow = padding = 0;
    }
    text += candidate === "" ? "\r\n" : " ".repeat(padding) + candidate;
    if (candidate === "") continue;
    padding = width - displayWidth(candidate);
    inRow++;
  }
  rl._writeToOutput(inRow === 0 ? text : `${text}\r\n\r\n`);
  rl._refreshLine();
}

function apply(rl: Interface, [candidates, completed]: Completion, showsAll: boolean): void {
  const words = candidates?.filter(candidate => candidate !== "") ?? [];
  if (words.length === 0) return;
  const prefix = commonPrefix(words);
  if (prefix.startsWith(completed) && prefix.length > completed.length) insert(rl, prefix.slice(completed.length));
  else if (!completed.startsWith(prefix)) {
    const start = rl.cursor - completed.length;
    rl.line = rl.line.slice(0, start) + prefix + rl.line.slice(rl.cursor);
    rl.cursor = start + prefix.length;
    rl._refreshLine();
  } else if (showsAll) list(rl, candidates);
}

export function complete(rl: Interface, showsAll: boolean): void {
  const done = (error: unknown, result?: Completion) => {
    if (rl.closed) return;
    rl.resume();
    if (error) rl._writeToOutput(`Tab completion error: ${inspect(error)}`);
    else if (result) apply(rl, result, showsAll);
  };
  rl.pause();
  const result = rl.completer?.(rl.line.slice(0, rl.cursor), done);
  if (rl.completer?.length === 2) return;
  if (result instanceof Promise) result.then(value => done(null, value), done);
  else done(null, result as Completion);
}
