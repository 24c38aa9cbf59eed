// The option `importModuleDynamically`.
import { invalidArgType } from "#core/errors/index";
import { type Compiled, host, type Importer } from "./host";
import type { Source } from "./source";

export const USE_MAIN_CONTEXT_DEFAULT_LOADER = Symbol("vm_dynamic_import_main_context_default");

export type ImportOption =
  | typeof USE_MAIN_CONTEXT_DEFAULT_LOADER
  | ((specifier: string, referrer: unknown, attributes: object, phase: string) => unknown);

type Import = (specifier: string, options: object) => Promise<unknown>;

export function checkImportOption(option: unknown): void {
  if (option !== undefined && option !== USE_MAIN_CONTEXT_DEFAULT_LOADER && typeof option !== "function")
    throw invalidArgType("options.importModuleDynamically", "function", option);
}

export function toImporter(
  option: ImportOption | undefined,
  source: Source,
  referrer: () => unknown,
): Importer | undefined {
  checkImportOption(option);
  // An importer keeps its referrer alive, so code that cannot import gets none.
  if (option === undefined || !/\b(?:import\s*(?:[(/]|\.\s*(?:source|defer))|eval\s*\()/.test(source.code))
    return undefined;
  if (option === USE_MAIN_CONTEXT_DEFAULT_LOADER) {
    return ({ specifier, attributes }) => {
      const script = host.compile(source.name, "(specifier, options) => import(specifier, options)") as Compiled;
      return (host.run(host.mainRealm, script) as Import)(specifier, { with: attributes });
    };
  }
  return async ({ specifier, attributes, phase }) => {
    const found = await option(specifier, referrer(), Object.setPrototypeOf(attributes, null), phase);
    return import.meta.load<typeof import("./module")>("./module").toNamespace(found);
  };
}
