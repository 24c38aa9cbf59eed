import { invalidArgType } from "#core/errors/index";
import { validateBoolean, validateInteger } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import type { AbortSignal } from "#core/web/events/abort";
import { isWritable } from "#node/stream/status";
import { sequences } from "./cursor";
import { askForPromise, Interface as CallbackInterface, type InterfaceArguments } from "./interface";
import type { Output } from "./types";

class Interface extends CallbackInterface {
  override question(query: string, options?: { signal?: AbortSignal }): Promise<string> {
    return askForPromise.call(this, query, options);
  }
}

/** Gathers cursor movements, to send them in one write. */
class Readline {
  readonly #stream: Output;
  readonly #commitsAtOnce: boolean;
  #pending = "";

  constructor(stream: Output, options?: { autoCommit?: boolean }) {
    if (!isWritable(stream)) throw invalidArgType("stream", "Writable", stream);
    this.#stream = stream;
    this.#commitsAtOnce = options?.autoCommit ?? false;
    validateBoolean(this.#commitsAtOnce, "options.autoCommit");
  }

  #add(sequence: string): this {
    if (!this.#commitsAtOnce) this.#pending += sequence;
    else if (sequence !== "") nextTick(() => this.#stream.write(sequence));
    return this;
  }

  cursorTo(x: number, y?: number): this {
    validateInteger(x, "x");
    if (y != null) validateInteger(y, "y");
    return this.#add(sequences.cursorTo(x, y));
  }

  moveCursor(dx: number, dy: number): this {
    if (!dx && !dy) return this;
    validateInteger(dx, "dx");
    validateInteger(dy, "dy");
    return this.#add(sequences.moveCursor(dx, dy));
  }

  clearLine(direction: number): this {
    validateInteger(direction, "dir", -1, 1);
    return this.#add(sequences.clearLine(direction));
  }

  clearScreenDown(): this {
    return this.#add(sequences.clearScreenDown());
  }

  commit(): Promise<unknown> {
    const pending = this.#pending;
    this.#pending = "";
    return new Promise(resolve => this.#stream.write(pending, resolve));
  }

  rollback(): this {
    this.#pending = "";
    return this;
  }
}

export default {
  Interface,
  Readline,
  createInterface: (...args: InterfaceArguments): Interface => new Interface(...args),
};
