import { host } from "#core/crypto/host";
import { illegalConstructor } from "#core/errors/index";
import { defineInterface, domException, INTERNAL } from "../idl";

export class Crypto {
  constructor(key?: typeof INTERNAL) {
    if (key !== INTERNAL) throw illegalConstructor();
  }

  /** As in Bun, there is no limit to the length. */
  getRandomValues<View extends ArrayBufferView>(view: View): View {
    if (!ArrayBuffer.isView(view) || !/Int|Uint/.test(Object.prototype.toString.call(view))) {
      throw domException("The data argument must be an integer-type TypedArray", "TypeMismatchError");
    }
    host.fillRandom(view);
    return view;
  }

  get subtle(): object {
    return import.meta.load<typeof import("./subtle")>("./subtle").subtle;
  }

  randomUUID(): string {
    return host.randomUuid();
  }
}

defineInterface(Crypto, []);

export const crypto = new Crypto(INTERNAL);
