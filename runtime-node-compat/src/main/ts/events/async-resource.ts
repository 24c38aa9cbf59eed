import { validateString } from "#core/errors/validate";
import { AsyncResource } from "#node/async_hooks/resource";
import { type EmitterOptions, EventEmitter } from "./emitter";

type Options = EmitterOptions & { name?: string; triggerAsyncId?: number };

/** An emitter whose listeners run in the async context in which it was made. */
export class EventEmitterAsyncResource extends EventEmitter {
  readonly #resource: AsyncResource;

  constructor(nameOrOptions?: string | Options) {
    const options = typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions;
    if (new.target === EventEmitterAsyncResource) validateString(options?.name, "options.name");
    super(options);
    this.#resource = Object.assign(new AsyncResource(options?.name ?? new.target.name, options), {
      eventEmitter: this,
    });
  }

  override emit(type: string | symbol, ...args: unknown[]): boolean {
    return this.#resource.runInAsyncScope(super.emit, this, type, ...args);
  }

  emitDestroy(): void {
    this.#resource.emitDestroy();
  }

  get asyncId(): number {
    return this.#resource.asyncId();
  }

  get triggerAsyncId(): number {
    return this.#resource.triggerAsyncId();
  }

  get asyncResource(): AsyncResource {
    return this.#resource;
  }
}
