import { validateArray, validateFunction, validateString } from "#core/errors/validate";
import { type ImportOption, toImporter } from "./dynamic-import";
import { cachedDataRejected, linkFailure, linkMismatch, tooLateForCachedData, wrongStatus } from "./errors";
import { host, type ModuleRequest } from "./host";
import { graphOf, Module, type ModuleOptions, provide, stateOf, toPlace } from "./module";
import { Source, type SourceOptions } from "./source";

interface Options extends ModuleOptions, SourceOptions {
  initializeImportMeta?: (meta: object, module: SourceTextModule) => void;
  importModuleDynamically?: ImportOption;
}

function freezeRequest({ specifier, attributes, phase }: ModuleRequest): ModuleRequest {
  const request = { specifier, attributes: Object.freeze(Object.setPrototypeOf(attributes, null)), phase };
  return Object.freeze(Object.setPrototypeOf(request, null));
}

export class SourceTextModule extends Module {
  readonly #source: Source;
  #specifiers: readonly string[] | undefined;

  constructor(code: string, options: Options = {}) {
    validateString(code, "sourceText");
    const place = toPlace(options);
    const { initializeImportMeta, importModuleDynamically } = options;
    if (initializeImportMeta !== undefined)
      validateFunction(initializeImportMeta as unknown, "options.initializeImportMeta");
    const source = new Source(place.identifier, code, options);
    const record = source.accept(
      host.parseModule(place.realm, source.name, source.padded, meta => initializeImportMeta?.(meta, this)),
    );
    host.setModuleImporter(
      record,
      toImporter(importModuleDynamically, source, () => this),
    );
    if (source.isCachedDataRejected) throw cachedDataRejected();
    const requests = Object.freeze(host.requestsOf(record).map(freezeRequest));
    super({ ...place, record, requests, status: () => host.statusOf(record) });
    this.#source = source;
  }

  get moduleRequests(): readonly ModuleRequest[] {
    return stateOf(this).requests;
  }

  get dependencySpecifiers(): readonly string[] {
    const { requests } = stateOf(this);
    this.#specifiers ??= Object.freeze(requests.map(request => request.specifier));
    return this.#specifiers;
  }

  linkRequests(modules: Module[]): void {
    const state = stateOf(this);
    if (this.status !== "unlinked") throw wrongStatus("must be unlinked");
    validateArray(modules as unknown, "modules");
    if (modules.length !== state.requests.length)
      throw linkMismatch(`The module has ${state.requests.length} requests, and was given ${modules.length} modules`);
    provide(state, modules);
  }

  instantiate(): void {
    for (const { requests, dependencies, identifier } of graphOf(stateOf(this))) {
      if (requests.length > 0 && !dependencies)
        throw linkFailure(requests[0].specifier, `can not be resolved on module '${identifier}' that is not linked`);
    }
    host.instantiate(stateOf(this).record);
  }

  hasTopLevelAwait(): boolean {
    return host.hasTopLevelAwait(stateOf(this).record);
  }

  hasAsyncGraph(): boolean {
    if (this.status === "unlinked" || this.status === "linking") throw wrongStatus("must be instantiated");
    return [...graphOf(stateOf(this))].some(state => host.hasTopLevelAwait(state.record));
  }

  createCachedData(): Uint8Array {
    if (["evaluating", "evaluated", "errored"].includes(this.status)) throw tooLateForCachedData();
    return this.#source.createCachedData();
  }
}
