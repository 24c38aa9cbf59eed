// What both kinds of module do: link, evaluate, and report their state.
import { invalidArgType, invalidThis } from "#core/errors/index";
import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { host as engine } from "#core/inspect/host";
import { findRealm } from "./context";
import { alreadyLinked, differentContext, linkFailure, notModule, wrongStatus } from "./errors";
import { host, type ModuleRecord, type ModuleRequest, type Realm, type Status } from "./host";
import { checkRunOptions, type RunOptions } from "./source";

export interface ModuleOptions {
  context?: object;
  identifier?: string;
}

export interface Place {
  context: object | undefined;
  realm: Realm;
  identifier: string;
}

export interface State extends Place {
  record: ModuleRecord;
  requests: readonly ModuleRequest[];
  /** One for each request, once they are known. */
  dependencies?: State[];
  /** Settles when the linker has answered this module's own requests. */
  resolving?: Promise<Module[]>;
  linking?: boolean;
  /** A failure that the engine does not know of. */
  failure?: { error: unknown };
  status(): Status;
}

type Linker = (specifier: string, referrer: Module, extra: object) => unknown;

const states = new WeakMap<object, State>();
const counts = new WeakMap<object, number>();

export function toPlace(options: ModuleOptions): Place {
  validateObject(options as unknown, "options");
  const { context, identifier } = options;
  if (context !== undefined) validateObject(context as unknown, "context");
  const realm = context === undefined ? host.mainRealm : findRealm(context);
  if (realm === undefined) throw invalidArgType("options.context", "vm.Context", context);
  if (identifier !== undefined) {
    validateString(identifier, "options.identifier");
    return { context, realm, identifier };
  }
  const count = counts.get(context ?? globalThis) ?? 0;
  counts.set(context ?? globalThis, count + 1);
  return { context, realm, identifier: `vm:module(${count})` };
}

export function stateOf(module: unknown): State {
  const state = states.get(module as object);
  if (state === undefined) throw invalidThis("Module");
  return state;
}

function statusOf(state: State): Status {
  if (state.failure) return "errored";
  const status = state.status();
  return status === "unlinked" && state.linking ? "linking" : status;
}

const errorOf = (state: State): unknown => (state.failure ? state.failure.error : host.errorOf(state.record));

/** Answers each of a module's requests, in order. */
export function provide(state: State, modules: readonly unknown[]): void {
  const dependencies = modules.map((module, index) => {
    const found = states.get(module as object);
    if (found === undefined) throw notModule();
    if (found.context !== state.context) throw differentContext();
    if (statusOf(found) === "errored")
      throw linkFailure(state.requests[index].specifier, "resolved to an errored module", { cause: errorOf(found) });
    return found;
  });
  for (const [index, { record }] of dependencies.entries()) host.provide(state.record, index, record);
  state.dependencies = dependencies;
}

export function graphOf(root: State): Set<State> {
  const graph = new Set([root]);
  for (const state of graph) for (const dependency of state.dependencies ?? []) graph.add(dependency);
  return graph;
}

async function askLinker(module: Module, state: State, linker: Linker): Promise<Module[]> {
  state.linking = true;
  try {
    const answers = state.requests.map(async ({ specifier, attributes }) =>
      linker(specifier, module, { attributes, assert: attributes }),
    );
    const modules = await Promise.all(answers);
    provide(state, modules);
    return modules as Module[];
  } catch (error) {
    state.failure = { error };
    throw error;
  }
}

/** Waits for each module's own answers and not for its whole graph, so cycles and overlapping links cannot hang. */
async function resolveGraph(module: Module, linker: Linker, seen: Set<Module>): Promise<void> {
  const state = stateOf(module);
  if (seen.has(module) || state.status() !== "unlinked" || (state.dependencies && !state.resolving)) return;
  seen.add(module);
  state.resolving ??= askLinker(module, state, linker);
  await Promise.all((await state.resolving).map(dependency => resolveGraph(dependency, linker, seen)));
}

/** For what `importModuleDynamically` returned. */
export function toNamespace(found: unknown): unknown {
  if (engine.kindOf(found) === "Module") return found;
  const state = states.get(found as object);
  if (state === undefined) throw notModule();
  if (statusOf(state) === "errored") throw errorOf(state);
  return (found as Module).namespace;
}

export class Module {
  constructor(state: State) {
    if (new.target === Module) throw new TypeError("Module is not a constructor");
    states.set(this, state);
  }

  get identifier(): string {
    return stateOf(this).identifier;
  }

  get context(): object | undefined {
    return stateOf(this).context;
  }

  get status(): Status {
    return statusOf(stateOf(this));
  }

  get namespace(): object {
    const state = stateOf(this);
    if (state.status().match(/^(?:unlinked|linking)$/)) throw wrongStatus("must not be unlinked or linking");
    return host.namespaceOf(state.record);
  }

  get error(): unknown {
    if (statusOf(stateOf(this)) !== "errored") throw wrongStatus("must be errored");
    return errorOf(stateOf(this));
  }

  async link(linker: Linker): Promise<void> {
    const state = stateOf(this);
    validateFunction(linker, "linker");
    if (this.status === "linked") throw alreadyLinked();
    if (this.status !== "unlinked") throw wrongStatus("must be unlinked");
    try {
      await resolveGraph(this, linker, new Set());
      host.instantiate(state.record);
    } catch (error) {
      state.failure = { error };
      throw error;
    }
  }

  async evaluate(options?: RunOptions): Promise<void> {
    const state = stateOf(this);
    const { timeout, breakOnSigint } = checkRunOptions(options);
    if (!["linked", "evaluated", "errored"].includes(this.status))
      throw wrongStatus("must be one of linked, evaluated, or errored");
    if (state.failure) throw state.failure.error;
    let ending: Promise<unknown>;
    try {
      ending = host.evaluate(state.realm, state.record, timeout, breakOnSigint);
    } catch (error) {
      state.failure = { error };
      throw error;
    }
    // Awaiting it directly would wait for a context with its own queue to run again.
    await new Promise((resolve, reject) => ending.then(value => resolve(value), reject));
  }

  [Symbol.for("nodejs.util.inspect.custom")](depth: number | null): object | string {
    const { identifier, context } = stateOf(this);
    if (depth !== null && depth < 0) return `[${this.constructor.name}]`;
    const Named = Object.defineProperty(class {}, "name", { value: this.constructor.name });
    return Object.assign(new Named(), { status: this.status, identifier, context });
  }
}
