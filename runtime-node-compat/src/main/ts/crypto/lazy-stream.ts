import { initializeAs } from "#node/events/callable";
import { Transform, type TransformOptions } from "#node/stream/transform";

/** Most hashes and ciphers are never used as streams, so one becomes a stream when its state is first touched. */
export class LazyTransform extends Transform {
  declare _options: TransformOptions | undefined;
}

const STATES = ["_readableState", "_writableState"];

function settle(stream: object, name: string, value: unknown): void {
  Object.defineProperty(stream, name, { value, writable: true, enumerable: true, configurable: true });
}

for (const name of STATES) {
  Object.defineProperty(LazyTransform.prototype, name, {
    configurable: true,
    get(this: LazyTransform) {
      if (!Object.hasOwn(this, "_options")) return undefined;
      for (const state of STATES) settle(this, state, undefined);
      initializeAs(Transform, this, { ...this._options, decodeStrings: false });
      return Reflect.get(this, name);
    },
    set(this: LazyTransform, value: unknown) {
      settle(this, name, value);
    },
  });
}
