import type { Opaque } from "#core/builtin/index";

export type Config = Opaque<"BuildConfig">;

export interface Made {
  path: string;
  /** From the output folder. */
  name: string;
  kind: string;
  loader: string;
  hash: string;
  contents: Uint8Array;
}

/** What esbuild asks of a plugin. */
export interface Question {
  command: "on-resolve" | "on-load";
  path: string;
  namespace: string;
  importer: string;
  resolveDir: string;
  kind: string;
  loader: string;
}

export type Dispatcher = (question: Question, reply: (failure: string | undefined, answer?: object) => void) => void;

interface BuildHost {
  /** Checks the options, which are JSON. */
  configure(options: string): Config;
  /** A build that has failed has no metafile. */
  build(config: Config, plugins?: Dispatcher): Promise<{ logs: Error[]; artifacts: Made[]; metafile?: string }>;
  transform(code: string, flags: string[]): [code: string, errors: Error[]];
  defineExpression(value: string): string;
  parseTsconfig(text: string): object;
  addDecoratorMetadata(code: string): string;
  isEsModule(code: string): boolean;
  /** Each path is a literal, with its quotes. */
  findImports(code: string): { kind: string; path: string }[];
  usePlugins(hooks: object): void;
  resolveWithoutPlugins(specifier: string, referrer: string | undefined, forRequire: boolean): string;
}

export const host = import.meta.host as BuildHost;
