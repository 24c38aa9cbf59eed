import type { Opaque } from "#core/builtin/index";

export type Realm = Opaque<"Realm">;
export type Compiled = Opaque<"Script">;
export type Mistake = { message: string; line: number; column: number };

interface VmHost {
  readonly mainRealm: Realm;
  createRealm(): Realm;
  globalOf(realm: Realm): Record<PropertyKey, unknown>;
  replaceGlobal(realm: Realm, proxy: object): void;
  compile(filename: string, code: string): Compiled | Mistake;
  isScript(result: Compiled | Mistake): result is Compiled;
  run(realm: Realm, script: Compiled, timeoutMillis?: number): unknown;
}

export const host = import.meta.host as VmHost;
