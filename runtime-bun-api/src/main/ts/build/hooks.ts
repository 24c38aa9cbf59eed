// What the plugins of a build and those of the runtime have in common.
import { codedError, invalidArgType } from "#core/errors/index";
import { validateFunction, validateObject, validateString } from "#core/errors/validate";

export interface Loaded {
  contents?: unknown;
  loader?: string;
  exports?: unknown;
}

export interface Resolved {
  path?: unknown;
  namespace?: string;
  external?: boolean;
}

export type Answer<Result> = Result | null | undefined | Promise<Result | null | undefined>;

export function wrongAnswer(message: string): Error {
  return codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);
}

/** The callbacks of `onResolve` or of `onLoad`, in the order that they were added. */
export class Hooks<Result> {
  readonly #hooks: { filter: RegExp; namespace: string; callback: (args: object) => Answer<Result> }[] = [];

  get isEmpty(): boolean {
    return this.#hooks.length === 0;
  }

  add(constraints: unknown, callback: unknown): void {
    validateObject(constraints, "constraints");
    const { filter, namespace = "file" } = constraints;
    if (!(filter instanceof RegExp)) throw invalidArgType("constraints.filter", "RegExp", filter);
    validateString(namespace, "constraints.namespace");
    validateFunction(callback, "callback");
    this.#hooks.push({ filter, namespace: namespace || "file", callback: callback as () => Answer<Result> });
  }

  matches(namespace: string, path: string): boolean {
    return this.#hooks.some(hook => hook.namespace === namespace && path.search(hook.filter) >= 0);
  }

  /** Asks those that match until one has an answer. It is a promise only if a callback gave one. */
  ask(namespace: string, path: string, args: object, from = 0): Answer<Result> {
    for (let index = from; index < this.#hooks.length; index++) {
      const hook = this.#hooks[index];
      if (hook.namespace !== namespace || path.search(hook.filter) < 0) continue;
      const answer = hook.callback({ ...args });
      if (answer instanceof Promise) return answer.then(later => later ?? this.ask(namespace, path, args, index + 1));
      if (answer !== undefined && answer !== null) return answer;
    }
    return undefined;
  }
}

/** `ns:rest` as its two parts. Undefined for a specifier without such a prefix. */
export function splitNamespace(specifier: string): [namespace: string, path: string] | undefined {
  const match = /^([\w@/-]+):(.*)$/s.exec(specifier);
  return match === null ? undefined : [match[1], match[2]];
}

export function setUp(plugin: unknown, builder: object): unknown {
  validateObject(plugin, "plugin");
  validateFunction(plugin.setup, "plugin.setup");
  return plugin.setup(builder);
}
