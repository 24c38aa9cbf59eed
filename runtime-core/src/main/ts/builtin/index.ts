/** A Java object that a facade keeps and hands back to its host. Never let a program see one, or compare two. */
export type Opaque<Name extends string> = { readonly opaque: Name };

export type AnyFunction = (this: never, ...args: never[]) => unknown;

interface BuiltinHost {
  defineLazy(target: object, name: string, enumerable: boolean, make: () => unknown): void;
  installDeclared(target: object, owner: string): void;
  listenerOf<Exports>(event: string): Exports;

  setting(name: string): string | number | true | undefined;
}

const host = import.meta.host as BuiltinHost;

/** Defines what looks like an ordinary property, but makes its value when it is first read. */
export function defineLazy(target: object, name: string, make: () => unknown, enumerable = true): void {
  host.defineLazy(target, name, enumerable, make);
}

/** Gives an object the lazy properties that builtin.conf files declare as `global Owner.name`. */
export const installDeclared = host.installDeclared;

/** The exports of the facade, in any layer, that a builtin.conf declares with `on`. */
export function listenerOf<Exports>(event: string): Exports {
  return host.listenerOf(event);
}

/** The value of a command-line flag, by its name without the dashes. */
export const setting = host.setting;
