import { AbortError, invalidArgType, invalidArgValue } from "#core/errors/index";
import {
  validateAbortSignal,
  validateArray,
  validateNumber,
  validateString,
  validateUint32,
} from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import type { AbortSignal } from "#core/web/events/abort";
import { initializeAs } from "#node/events/callable";
import { EventEmitter, type Listener } from "#node/events/emitter";
import { streamClass } from "#node/stream/base";
import { StringDecoder } from "#node/string_decoder/index";
import type { Editor } from "./editor";
import { useAfterClose } from "./errors";
import { ESCAPE_TIMEOUT, emitKeypressEvents } from "./keypress";
import type { Position } from "./screen";
import type { Completer, Input, Key, Options, Output } from "./types";

const SHORTEST_CRLF_DELAY = 100;
const LINES_READ_AHEAD = 1024;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

const screen = () => import.meta.load<typeof import("./screen")>("./screen");

export type InterfaceArguments = [
  inputOrOptions: Input | Options,
  output?: Output,
  completer?: Completer,
  terminal?: boolean,
];

/** Prompt libraries replace and call the members that start with an underscore. */
class InterfaceShape extends EventEmitter {
  declare input: Input;
  declare output: Output | undefined;
  declare terminal: boolean;
  declare completer: Completer | undefined;
  declare isCompletionEnabled: boolean;
  declare line: string;
  declare cursor: number;
  declare prevRows: number;
  declare history: string[];
  declare historyIndex: number;
  declare historySize: number;
  declare removeHistoryDuplicates: boolean;
  declare crlfDelay: number;
  declare escapeCodeTimeout: number;
  declare tabSize: number;
  declare paused: boolean;
  declare closed: boolean;
  declare _prompt: string;
  declare _question: { answer(line: string): void; promptBefore: string } | undefined;
  declare _decoder: StringDecoder;
  declare _unfinished: string;
  declare _sawReturnAt: number;
  declare _editor: Editor | undefined;
  declare _lines: AsyncIterableIterator<string> | undefined;

  constructor(..._args: InterfaceArguments) {
    super();
  }

  get columns(): number {
    return this.output?.columns || Number.POSITIVE_INFINITY;
  }

  setPrompt(prompt: string): void {
    this._prompt = prompt;
  }

  getPrompt(): string {
    return this._prompt;
  }

  prompt(preserveCursor?: boolean): void {
    if (this.paused) this.resume();
    if (!this.terminal) {
      this._writeToOutput(this._prompt);
      return;
    }
    if (!preserveCursor) this.cursor = 0;
    this._refreshLine();
  }

  question(query: string, ...rest: unknown[]): unknown {
    const [options, callback] = typeof rest[0] === "function" ? [undefined, rest[0]] : rest;
    if (typeof callback === "function") ask(this, query, options as { signal?: AbortSignal }, line => callback(line));
    return undefined;
  }

  pause(): this {
    if (this.closed) throw useAfterClose();
    if (this.paused) return this;
    this.input.pause();
    this.paused = true;
    this.emit("pause");
    return this;
  }

  resume(): this {
    if (this.closed) throw useAfterClose();
    if (!this.paused) return this;
    this.input.resume();
    this.paused = false;
    this.emit("resume");
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.pause();
    if (this.terminal) this._setRawMode(false);
    this.closed = true;
    this.emit("close");
  }

  write(data: string, key?: Key): void {
    if (this.closed) throw useAfterClose();
    if (this.paused) this.resume();
    if (this.terminal) this._ttyWrite(data, key);
    else this._normalWrite(data);
  }

  getCursorPos(): Position {
    return screen().positionAfter(this, this._prompt + this.line.slice(0, this.cursor));
  }

  /** Leaves the line on the screen, and starts a new one. */
  clearLine(): void {
    screen().moveTo(this, this.line.length);
    this._writeToOutput("\r\n");
    this.line = "";
    this.cursor = this.prevRows = 0;
  }

  _writeToOutput(text: string): void {
    validateString(text, "stringToWrite");
    this.output?.write(text);
  }

  _refreshLine(): void {
    screen().redraw(this);
  }

  _insertString(text: string): void {
    screen().insert(this, text);
  }

  _moveCursor(by: number): void {
    screen().moveTo(this, this.cursor + by);
  }

  _getCursorPos(): Position {
    return this.getCursorPos();
  }

  _setRawMode(isRaw: boolean): boolean | undefined {
    const wasRaw = this.input.isRaw;
    this.input.setRawMode?.(isRaw);
    return wasRaw;
  }

  _ttyWrite(text: string | undefined, key?: Key): void {
    this._editor ??= new (import.meta.load<typeof import("./editor")>("./editor").Editor)(this);
    this._editor.press(text, key ?? {});
  }

  _followsReturn(): boolean {
    return this._sawReturnAt !== 0 && Date.now() - this._sawReturnAt <= this.crlfDelay;
  }

  _normalWrite(chunk: string | Uint8Array | undefined): void {
    if (chunk === undefined) return;
    const text = this._decoder.write(chunk);
    if (text === "") return;
    const lines = (text[0] === "\n" && this._followsReturn() ? text.slice(1) : text).split(LINE_BREAK);
    this._sawReturnAt = text.endsWith("\r") ? Date.now() : 0;
    lines[0] = this._unfinished + lines[0];
    this._unfinished = lines.pop() as string;
    for (const line of lines) this._onLine(line);
  }

  _onLine(line: string): void {
    const question = withdrawQuestion(this);
    if (question) question.answer(line);
    else this.emit("line", line);
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<string> {
    this._lines ??= import.meta.load<typeof import("./lines")>("./lines").linesOf(this, LINES_READ_AHEAD);
    return this._lines;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function withdrawQuestion(rl: Interface): Interface["_question"] {
  const question = rl._question;
  rl._question = undefined;
  if (question) rl._prompt = question.promptBefore;
  return question;
}

function ask(
  rl: Interface,
  query: string,
  options: { signal?: AbortSignal } | undefined,
  answer: (line: string) => void,
  reject?: (error: Error) => void,
): void {
  const signal = options?.signal;
  validateAbortSignal(signal, "options.signal");
  const abortError = () => new AbortError(undefined, { cause: signal?.reason });
  if (signal?.aborted) {
    reject?.(abortError());
    return;
  }
  if (rl.closed) throw useAfterClose();
  const onAbort = () => {
    if (withdrawQuestion(rl)) rl.clearLine();
    reject?.(abortError());
  };
  signal?.addEventListener("abort", onAbort, { once: true });
  if (rl._question === undefined) {
    const onAnswer = (line: string) => {
      signal?.removeEventListener("abort", onAbort);
      answer(line);
    };
    rl._question = { answer: onAnswer, promptBefore: rl._prompt };
    rl.setPrompt(query);
  }
  rl.prompt();
}

export function askForPromise(this: Interface, query: string, options?: { signal?: AbortSignal }): Promise<string> {
  return new Promise((resolve, reject) => ask(this, query, options, resolve, reject));
}

function configure(rl: Interface, options: Options): void {
  const {
    input,
    output,
    completer,
    history = [],
    historySize = 30,
    tabSize = 8,
    escapeCodeTimeout = ESCAPE_TIMEOUT,
  } = options;
  if (completer !== undefined && typeof completer !== "function") throw invalidArgValue("completer", completer);
  if (!Number.isFinite(escapeCodeTimeout)) throw invalidArgValue("input.escapeCodeTimeout", escapeCodeTimeout);
  validateArray(history, "history");
  validateNumber(historySize, "historySize", 0);
  validateUint32(tabSize, "tabSize", true);
  validateAbortSignal(options.signal, "options.signal");
  if (typeof input?.on !== "function") throw invalidArgType("input", "stream.Readable", input);
  Object.assign(rl, { input, output, completer, history, historySize, tabSize, escapeCodeTimeout });
  rl.terminal = Boolean(options.terminal ?? output?.isTTY);
  rl.removeHistoryDuplicates = Boolean(options.removeHistoryDuplicates);
  rl.crlfDelay = Math.max(SHORTEST_CRLF_DELAY, options.crlfDelay || 0);
  rl.isCompletionEnabled = true;
  rl.historyIndex = -1;
  rl.line = rl._unfinished = "";
  rl.cursor = rl.prevRows = rl._sawReturnAt = 0;
  rl._prompt = options.prompt ?? "> ";
  rl._decoder = new StringDecoder("utf8");
}

function connect(rl: Interface): void {
  const undo: (() => void)[] = [];
  const listen = (emitter: EventEmitter | undefined, type: string, listener: Listener) => {
    emitter?.on(type, listener);
    undo.push(() => emitter?.removeListener(type, listener));
  };
  listen(rl.input, "error", (error: Error) => rl.emit("error", error));
  listen(rl.input, "end", () => {
    const rest = rl.terminal ? rl.line : rl._unfinished + rl._decoder.end();
    if (rest !== "") rl.emit("line", rest);
    rl.close();
  });
  if (rl.terminal) {
    emitKeypressEvents(rl.input, rl);
    listen(rl.input, "keypress", (text: string | undefined, key: Key) => rl._ttyWrite(text, key));
    listen(rl.output, "resize", () => rl._refreshLine());
    rl._setRawMode(true);
  } else listen(rl.input, "data", (chunk: Uint8Array) => rl._normalWrite(chunk));
  rl.once("close", () => {
    for (const step of undo) step();
  });
}

export type Interface = InterfaceShape;
export const Interface = streamClass("Interface", InterfaceShape, function (first, output, completer, terminal) {
  const options = (first as Options)?.input
    ? (first as Options)
    : { input: first as Input, output, completer, terminal };
  initializeAs(EventEmitter, this);
  configure(this, options);
  connect(this);
  const { signal } = options;
  const close = () => this.close();
  if (signal?.aborted) nextTick(close);
  else if (signal) {
    signal.addEventListener("abort", close, { once: true });
    this.once("close", () => signal.removeEventListener("abort", close));
  }
  this.input.resume();
});

Object.assign(Interface.prototype.question, {
  [Symbol.for("nodejs.util.promisify.custom")]: Object.defineProperty(askForPromise, "name", { value: "question" }),
});
