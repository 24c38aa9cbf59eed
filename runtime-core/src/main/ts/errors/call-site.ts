import type { Frame } from "./host";

/** A frame as V8 hands it to `Error.prepareStackTrace`. */
class CallSite {
  readonly #frame: Frame;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  /** V8 hides the receiver and the function of strict code. Here they are hidden for all code. */
  getThis(): undefined {}
  getFunction(): undefined {}
  getEvalOrigin(): undefined {}

  getTypeName(): string | null {
    return this.#frame.typeName ?? null;
  }
  getFunctionName(): string | null {
    return this.#frame.functionName || null;
  }
  getMethodName(): string | null {
    return this.isToplevel() || this.isConstructor() ? null : this.getFunctionName();
  }
  getFileName(): string | undefined {
    return this.#frame.file;
  }
  getScriptNameOrSourceURL(): string | undefined {
    return this.#frame.file;
  }
  getLineNumber(): number | null {
    return this.isNative() ? null : this.#frame.line;
  }
  getColumnNumber(): number | null {
    return this.isNative() ? null : this.#frame.column;
  }
  getPromiseIndex(): null {
    return null;
  }
  isToplevel(): boolean {
    return this.#frame.typeName === undefined;
  }
  isEval(): boolean {
    return this.#frame.isEval;
  }
  isNative(): boolean {
    return this.#frame.file === undefined;
  }
  isConstructor(): boolean {
    return this.#frame.isConstructor;
  }
  isAsync(): boolean {
    return this.#frame.isAsync;
  }
  isPromiseAll(): boolean {
    return this.isAsync() && this.isNative();
  }
  toString(): string {
    return this.#frame.text;
  }
}

export function toCallSites(frames: Frame[]): CallSite[] {
  return frames.map(frame => new CallSite(frame));
}
