// The browser's way to listen, on top of a socket's emitter.
import type { Buffer } from "#node/buffer/buffer";
import { EventEmitter } from "#node/events/emitter";

type Callback = ((event: object) => unknown) | { handleEvent(event: object): unknown };
type Adapter = ((...args: never[]) => void) & { callback: Callback; isHandler: boolean };

const FIELDS: Record<string, (...args: never[]) => object> = {
  open: () => ({}),
  message: (data: Buffer, isBinary: boolean) => ({ data: isBinary ? data : data.toString() }),
  error: (error: Error) => ({ error, message: error.message }),
  close: (code: number, reason: Buffer) => ({ code, reason: reason.toString(), wasClean: code !== 1006 }),
};

const adaptersOf = (target: EventEmitter, type: string, isHandler: boolean) =>
  (target.listeners(type) as unknown as Adapter[]).filter(adapter => adapter.isHandler === isHandler);

function listen(target: EventEmitter, type: string, callback: Callback, isHandler: boolean, once = false): void {
  const adapter = (...args: never[]) => {
    const event = { type, target, ...FIELDS[type](...args) };
    if (typeof callback === "function") callback.call(target, event);
    else callback.handleEvent(event);
  };
  target[once ? "once" : "on"](type, Object.assign(adapter, { callback, isHandler }));
}

export class BrowserStyleEmitter extends EventEmitter {
  addEventListener(type: string, callback: Callback, options?: { once?: boolean }): void {
    if (Object.hasOwn(FIELDS, type) && !adaptersOf(this, type, false).some(other => other.callback === callback))
      listen(this, type, callback, false, options?.once);
  }

  removeEventListener(type: string, callback: Callback): void {
    for (const adapter of adaptersOf(this, type, false)) if (adapter.callback === callback) this.off(type, adapter);
  }
}

for (const type of Object.keys(FIELDS)) {
  Object.defineProperty(BrowserStyleEmitter.prototype, `on${type}`, {
    get(this: EventEmitter) {
      return adaptersOf(this, type, true)[0]?.callback ?? null;
    },
    set(this: EventEmitter, callback: unknown) {
      for (const adapter of adaptersOf(this, type, true)) this.off(type, adapter);
      if (typeof callback === "function") listen(this, type, callback as Callback, true);
    },
    enumerable: true,
    configurable: true,
  });
}
