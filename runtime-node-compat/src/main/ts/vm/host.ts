import type { Opaque } from "#core/builtin/index";

export type Realm = Opaque<"Realm">;
export type Compiled = Opaque<"Script">;
export type ModuleRecord = Opaque<"RealmModule">;
export type Mistake = { message: string; line: number; column: number };
export type Status = "unlinked" | "linking" | "linked" | "evaluating" | "evaluated" | "errored";

export interface ModuleRequest {
  specifier: string;
  attributes: Record<string, string>;
  phase: string;
}

/** Answers an `import()` with a namespace. */
export type Importer = (request: ModuleRequest) => Promise<unknown>;

interface VmHost {
  readonly mainRealm: Realm;
  createRealm(ownJobs: boolean): Realm;
  globalOf(realm: Realm): Record<PropertyKey, unknown>;
  replaceGlobal(realm: Realm, proxy: object): void;
  compile(filename: string, code: string): Compiled | Mistake;
  isMistake(result: unknown): result is Mistake;
  /** A script for which this is never called imports through the runtime's own loader. */
  setImporter(script: Compiled, importer: Importer | undefined): void;
  run(realm: Realm, script: Compiled, timeoutMillis?: number, breakOnSigint?: boolean): unknown;
  fingerprint(code: string): string;
  /** Where an error was made. Undefined for any other value. */
  originOf(error: unknown): [file: string, line: number, column: number] | undefined;

  parseModule(realm: Realm, name: string, code: string, fillMeta: (meta: object) => void): ModuleRecord | Mistake;
  setModuleImporter(module: ModuleRecord, importer: Importer | undefined): void;
  synthesizeModule(
    realm: Realm,
    name: string,
    exportNames: string[],
    read: (name: string) => unknown,
    start: () => void,
  ): ModuleRecord;
  refreshExport(module: ModuleRecord, name: string): void;
  requestsOf(module: ModuleRecord): ModuleRequest[];
  provide(module: ModuleRecord, requestIndex: number, dependency: ModuleRecord): void;
  instantiate(module: ModuleRecord): void;
  evaluate(realm: Realm, module: ModuleRecord, timeoutMillis?: number, breakOnSigint?: boolean): Promise<unknown>;
  namespaceOf(module: ModuleRecord): object;
  statusOf(module: ModuleRecord): Status;
  errorOf(module: ModuleRecord): unknown;
  hasTopLevelAwait(module: ModuleRecord): boolean;
}

export const host = import.meta.host as VmHost;
