import { codedError, invalidArgType } from "#core/errors/index";
import { defineInterface, isObject } from "../idl";

interface StrategyInit {
  highWaterMark: number;
}

function markOf(init: StrategyInit): number {
  if (!isObject(init)) throw invalidArgType("init", "Object", init);
  const { highWaterMark } = init;
  if (highWaterMark === undefined) throw codedError(TypeError, "ERR_MISSING_OPTION", "init.highWaterMark is required");
  return +highWaterMark;
}

// As methods, both functions are named "size".
const BY_BYTES = { size: (chunk: { byteLength: number }) => chunk.byteLength };
const BY_COUNT = { size: () => 1 };

export class ByteLengthQueuingStrategy {
  readonly #highWaterMark: number;
  readonly #size = BY_BYTES.size;

  constructor(init: StrategyInit) {
    this.#highWaterMark = markOf(init);
  }

  get highWaterMark(): number {
    return this.#highWaterMark;
  }
  get size(): typeof BY_BYTES.size {
    return this.#size;
  }
}

export class CountQueuingStrategy {
  readonly #highWaterMark: number;
  readonly #size = BY_COUNT.size;

  constructor(init: StrategyInit) {
    this.#highWaterMark = markOf(init);
  }

  get highWaterMark(): number {
    return this.#highWaterMark;
  }
  get size(): typeof BY_COUNT.size {
    return this.#size;
  }
}

defineInterface(ByteLengthQueuingStrategy, ["highWaterMark"]);
defineInterface(CountQueuingStrategy, ["highWaterMark"]);
