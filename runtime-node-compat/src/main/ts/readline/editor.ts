// What each key does to the line, on a terminal.
import { host as io } from "#core/io/host";
import { clearScreenDown, cursorTo } from "./cursor";
import type { Interface } from "./interface";
import { insert, moveTo } from "./screen";
import type { Key } from "./types";

const MOST_KILLS = 32;
const MOST_UNDOS = 2048;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

type Snapshot = [line: string, cursor: number];

export class Editor {
  readonly #rl: Interface;
  readonly #kills: string[] = [];
  /** Which kill was just pasted, or -1. */
  #yanked = -1;
  #undos: Snapshot[] = [];
  #redos: Snapshot[] = [];
  /** What was typed before the history was entered, which narrows it. */
  #searched: string | undefined;
  #previousKey: Key = {};
  readonly #isDumb = io.variable("TERM") === "dumb";

  constructor(rl: Interface) {
    this.#rl = rl;
  }

  press(text: string | undefined, key: Key): void {
    const rl = this.#rl;
    const chord = `${key.ctrl ? "ctrl+" : key.meta ? "meta+" : ""}${key.ctrl && key.shift ? "shift+" : ""}${key.name}`;
    const followsTab = this.#previousKey.name === "tab";
    this.#previousKey = key;
    if (chord !== "meta+y") this.#yanked = -1;
    this.#searched = chord === "up" || chord === "down" ? (this.#searched ?? rl.line.slice(0, rl.cursor)) : undefined;
    if (this.#searched === undefined && !key.ctrl && rl.historyIndex === rl.history.length) rl.historyIndex = -1;
    if (key.name === "escape") return;
    if (chord === "return" || chord === "enter") {
      if (chord === "return" || !rl._followsReturn()) this.#submit();
      rl._sawReturnAt = chord === "return" ? Date.now() : 0;
      return;
    }
    rl._sawReturnAt = 0;
    if (key.sequence === "\u001f") this.#restore(this.#undos, this.#redos);
    else if (key.sequence === "\u001e") this.#restore(this.#redos, this.#undos);
    else if (chord === "tab" && rl.completer && rl.isCompletionEnabled) {
      import.meta.load<typeof import("./completion")>("./completion").complete(rl, followsTab);
    } else if (!this.#control(chord) && (this.#isDumb || !this.#edit(chord)) && !key.ctrl && !key.meta && text)
      this.#type(`${text}`);
  }

  #control(chord: string): boolean {
    const rl = this.#rl;
    if (chord === "ctrl+c") rl.emit("SIGINT") || rl.close();
    else if (chord === "ctrl+d" && rl.line === "") rl.close();
    else if (chord === "ctrl+z") rl.emit("SIGTSTP") || this.#suspend();
    else return false;
    return true;
  }

  #edit(chord: string): boolean {
    const rl = this.#rl;
    const { line, cursor } = rl;
    const left = cursor - ((line.codePointAt(cursor - 2) ?? 0) > 0xffff ? 2 : 1);
    const right = cursor + ((line.codePointAt(cursor) ?? 0) > 0xffff ? 2 : 1);
    const wordStart = () => line.slice(0, cursor).search(/(?:[^\w\s]+|\w+)?\s*$/);
    const wordEnd = () => cursor + (/^(?:\s+|[^\w\s]+|\w+)\s*/.exec(line.slice(cursor))?.[0].length ?? 0);
    const is = (...chords: string[]) => chords.includes(chord);
    if (is("left", "ctrl+b")) moveTo(rl, left);
    else if (is("right", "ctrl+f")) moveTo(rl, right);
    else if (is("home", "ctrl+a")) moveTo(rl, 0);
    else if (is("end", "ctrl+e")) moveTo(rl, line.length);
    else if (is("ctrl+left", "meta+b")) moveTo(rl, wordStart());
    else if (is("ctrl+right", "meta+f")) moveTo(rl, wordEnd());
    else if (is("backspace", "ctrl+h")) this.#replace(Math.max(0, left), cursor, "");
    else if (is("delete", "ctrl+d")) this.#replace(cursor, Math.min(line.length, right), "");
    else if (is("ctrl+w", "ctrl+backspace", "meta+backspace")) this.#replace(wordStart(), cursor, "");
    else if (is("ctrl+delete", "meta+d", "meta+delete")) this.#replace(cursor, wordEnd(), "");
    else if (is("ctrl+u", "ctrl+shift+backspace")) this.#kill(0, cursor);
    else if (is("ctrl+k", "ctrl+shift+delete")) this.#kill(cursor, line.length);
    else if (is("ctrl+y", "meta+y")) this.#yank(chord === "meta+y");
    else if (is("up", "ctrl+p")) this.#recall(1);
    else if (is("down", "ctrl+n")) this.#recall(-1);
    else if (is("ctrl+l")) {
      cursorTo(rl.output, 0, 0);
      clearScreenDown(rl.output);
      rl._refreshLine();
    } else return false;
    return true;
  }

  #remember(): void {
    if (this.#undos.push([this.#rl.line, this.#rl.cursor]) > MOST_UNDOS) this.#undos.shift();
  }

  #show([line, cursor]: Snapshot): void {
    Object.assign(this.#rl, { line, cursor })._refreshLine();
  }

  #restore(from: Snapshot[], to: Snapshot[]): void {
    const snapshot = from.pop();
    if (snapshot === undefined) return;
    to.push([this.#rl.line, this.#rl.cursor]);
    this.#show(snapshot);
  }

  #type(text: string): void {
    for (const [index, part] of text.split(LINE_BREAK).entries()) {
      if (index > 0) this.#submit();
      if (part === "") continue;
      this.#remember();
      insert(this.#rl, part);
    }
  }

  #replace(start: number, end: number, text: string): void {
    if (start === end && text === "") return;
    const { line } = this.#rl;
    this.#remember();
    this.#show([line.slice(0, start) + text + line.slice(end), start + text.length]);
  }

  #kill(start: number, end: number): void {
    const text = this.#rl.line.slice(start, end);
    if (text !== "" && text !== this.#kills[0] && this.#kills.unshift(text) > MOST_KILLS) this.#kills.pop();
    this.#replace(start, end, "");
  }

  #yank(cycles: boolean): void {
    if (this.#kills.length === 0 || (cycles && this.#yanked === -1)) return;
    const { cursor } = this.#rl;
    const start = cycles ? cursor - this.#kills[this.#yanked].length : cursor;
    this.#yanked = (this.#yanked + 1) % this.#kills.length;
    if (cycles) this.#replace(start, cursor, this.#kills[this.#yanked]);
    else this.#type(this.#kills[0]);
  }

  #recall(step: 1 | -1): void {
    const rl = this.#rl;
    const { history } = rl;
    const searched = this.#searched ?? "";
    let index = rl.historyIndex + step;
    if (history.length === 0 || index < -1 || index > history.length) return;
    while (index in history && (!history[index].startsWith(searched) || history[index] === rl.line)) index += step;
    rl.historyIndex = index;
    const line = history[index] ?? searched;
    this.#show([line, line.length]);
  }

  #submit(): void {
    const rl = this.#rl;
    const { line, history } = rl;
    let submitted = line;
    if (line.trim() !== "" && rl.historySize > 0) {
      if (history[0] !== line) {
        if (rl.removeHistoryDuplicates && history.includes(line)) history.splice(history.indexOf(line), 1);
        if (history.unshift(line) > rl.historySize) history.pop();
      }
      submitted = history[0];
      rl.emit("history", history);
    }
    rl.historyIndex = -1;
    this.#undos = [];
    this.#redos = [];
    rl.clearLine();
    rl._onLine(submitted);
  }

  #suspend(): void {
    const rl = this.#rl;
    const { process } = import.meta.load<typeof import("#node/process/index")>("#node/process/index");
    process.once("SIGCONT", () => {
      if (!rl.paused) {
        rl.pause();
        rl.emit("SIGCONT");
      }
      rl._setRawMode(true);
      rl._refreshLine();
    });
    rl._setRawMode(false);
    import.meta.load<typeof import("#node/process/system")>("#node/process/system").kill(process.pid, "SIGTSTP");
  }
}
