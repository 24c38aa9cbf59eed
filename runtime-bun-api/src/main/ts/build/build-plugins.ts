import { notImplemented } from "#core/errors/index";
import { validateFunction, validateObject } from "#core/errors/validate";
import { clearTimeout, setTimeout } from "#core/loop/timers";
import { folderOf, host as modules } from "#core/module/host";
import { isBlob } from "#core/web/blob/blob";
import { toBytes } from "#core/web/bytes";
import { Hooks, type Loaded, type Resolved, setUp, splitNamespace, wrongAnswer } from "./hooks";
import type { Dispatcher, Question } from "./host";

/** esbuild does not say when it has parsed all that it can, so `defer()` waits for this much silence. */
const QUIET_MILLIS = 200;
const EXTENSIONS = ["", ".tsx", ".ts", ".jsx", ".js", ".json", "/index.tsx", "/index.ts", "/index.jsx", "/index.js"];

/** A module whose exports are a copy of an object's properties. */
function objectModule(exports: unknown): string {
  validateObject(exports, "exports");
  return Object.entries(exports)
    .map(([name, value], i) => `const v${i} = ${JSON.stringify(value)}; export { v${i} as ${JSON.stringify(name)} };`)
    .join("\n");
}

/** The plugins and the in-memory files of one build. */
export class BuildPlugins {
  readonly #resolvers = new Hooks<Resolved>();
  readonly #loaders = new Hooks<Loaded>();
  readonly #starters: (() => unknown)[] = [];
  readonly #enders: ((result: object) => unknown)[] = [];
  readonly #files = new Map<string, unknown>();
  readonly #deferred: (() => void)[] = [];
  #unanswered = 0;
  #quietTimer: unknown;

  async start(config: Record<string, unknown>, plugins: unknown[]): Promise<void> {
    const chained =
      <Args extends unknown[]>(action: (...args: Args) => unknown) =>
      (...args: Args) => {
        action(...args);
        return builder;
      };
    const listing = (list: unknown[]) =>
      chained((callback: unknown) => {
        validateFunction(callback, "callback");
        list.push(callback);
      });
    const builder: object = {
      config,
      onStart: listing(this.#starters),
      onEnd: listing(this.#enders),
      onResolve: chained((constraints, callback) => this.#resolvers.add(constraints, callback)),
      onLoad: chained((constraints, callback) => this.#loaders.add(constraints, callback)),
      module() {
        throw wrongAnswer("module() is for Bun.plugin. In a build, use onResolve and onLoad, or the files option");
      },
      onBeforeParse() {
        throw notImplemented("A native plugin");
      },
    };
    for (const plugin of plugins) await setUp(plugin, builder);
    await Promise.all(this.#starters.map(starter => starter()));
    for (const [path, contents] of Object.entries(config.files ?? {})) this.#files.set(modules.join(path), contents);
  }

  async end(result: object): Promise<void> {
    for (const ender of this.#enders) await ender(result);
  }

  get dispatcher(): Dispatcher | undefined {
    if (this.#resolvers.isEmpty && this.#loaders.isEmpty && this.#files.size === 0) return undefined;
    return async (question, reply) => {
      this.#count(1);
      try {
        reply(undefined, await (question.command === "on-load" ? this.#load(question) : this.#resolve(question)));
      } catch (error) {
        reply(error instanceof Error ? error.message : String(error));
      }
      this.#count(-1);
    };
  }

  #count(change: number): void {
    this.#unanswered += change;
    if (this.#deferred.length === 0) return;
    clearTimeout(this.#quietTimer);
    if (this.#unanswered > this.#deferred.length) return;
    this.#quietTimer = setTimeout(() => {
      for (const resume of this.#deferred.splice(0)) resume();
    }, QUIET_MILLIS);
  }

  async #resolve({ path, importer, namespace: given, resolveDir, kind }: Question): Promise<object> {
    const namespace = given || "file";
    const args = { path, importer, namespace, resolveDir, kind: kind === "entry-point" ? "entry-point-build" : kind };
    const prefixed = splitNamespace(path);
    const found =
      (namespace === "file" ? undefined : await this.#resolvers.ask(namespace, path, args)) ??
      (await this.#resolvers.ask("file", path, args)) ??
      (prefixed && (await this.#resolvers.ask(...prefixed, { ...args, path: prefixed[1] })));
    if (found?.external) return { path: String(found.path ?? path), namespace: "file", external: true };
    if (found?.path === undefined) return { path: this.#findFile(path, importer), namespace: "file" };
    if (typeof found.path !== "string") throw wrongAnswer('onResolve must return a "path" that is a string');
    return { path: found.path, namespace: found.namespace || "file" };
  }

  #findFile(specifier: string, importer: string): string | undefined {
    if (this.#files.size === 0) return undefined;
    const isRelative = specifier.startsWith(".") && importer.startsWith("/");
    const path = modules.join(isRelative ? `${folderOf(importer)}/${specifier}` : specifier);
    return EXTENSIONS.map(extension => path + extension).find(candidate => this.#files.has(candidate));
  }

  async #load({ path, namespace, loader }: Question): Promise<object> {
    const defer = () =>
      new Promise<void>(resume => {
        this.#deferred.push(resume);
        this.#count(0);
      });
    const loaded = await this.#loaders.ask(namespace, path, { path, namespace, loader, defer });
    if (loaded?.loader === "object")
      return { contents: toBytes(objectModule(loaded.exports), "exports"), loader: "js" };
    if (loaded) return { contents: toBytes(loaded.contents, "contents"), loader: loaded.loader };
    const file = namespace === "file" ? this.#files.get(path) : undefined;
    return file === undefined ? {} : { contents: isBlob(file) ? await file.bytes() : toBytes(file, path), loader };
  }
}
