import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateFunction, validateString } from "#core/errors/validate";
import { host, type Status } from "./host";
import { Module, type ModuleOptions, stateOf, toPlace } from "./module";

export class SyntheticModule extends Module {
  readonly #values: Map<string, unknown>;

  constructor(exportNames: string[], evaluate: (this: SyntheticModule) => void, options: ModuleOptions = {}) {
    if (!Array.isArray(exportNames) || exportNames.some(name => typeof name !== "string"))
      throw invalidArgType("exportNames", "Array of unique strings", exportNames);
    const values = new Map<string, unknown>();
    for (const name of exportNames) {
      if (values.has(name)) throw invalidArgValue(`exportNames.${name}`, name, "is duplicated");
      values.set(name, undefined);
    }
    validateFunction(evaluate as unknown, "evaluateCallback");
    const place = toPlace(options);
    let status: Status = "linked";
    const start = () => {
      const state = stateOf(this);
      if (state.failure) throw state.failure.error;
      if (status !== "linked") return;
      status = "evaluating";
      try {
        evaluate.call(this);
      } catch (error) {
        state.failure = { error };
        throw error;
      }
      status = "evaluated";
    };
    const record = host.synthesizeModule(place.realm, place.identifier, exportNames, name => values.get(name), start);
    super({ ...place, record, requests: [], status: () => status });
    this.#values = values;
  }

  /** It imports nothing, so it is linked from the start. */
  override async link(): Promise<void> {
    stateOf(this);
  }

  setExport(name: string, value: unknown): void {
    const { record } = stateOf(this);
    validateString(name, "name");
    if (!this.#values.has(name)) throw new ReferenceError(`Export '${name}' is not defined in module`);
    this.#values.set(name, value);
    host.refreshExport(record, name);
  }
}
