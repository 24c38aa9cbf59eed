import { notImplemented } from "#core/errors/index";
import { validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { env } from "#core/io/env";
import { decodeText, toBytes } from "#core/web/bytes";
import { host } from "./host";

interface Options {
  define?: Record<string, unknown>;
  loader?: string;
  target?: string;
  tsconfig?: string | object;
  macro?: object;
  exports?: { eliminate?: string[]; replace?: Record<string, unknown> };
  treeShaking?: boolean;
  trimUnusedImports?: boolean;
  minifyWhitespace?: boolean;
  minify?: boolean;
  inline?: boolean;
  replMode?: boolean;
}

const LOADERS = ["js", "jsx", "ts", "tsx"];
const COMMON_FLAGS = ["--log-level=silent", "--charset=utf8", "--legal-comments=inline"];
/** Told to write an ES module, esbuild ends it with one list of all its exports. */
const EXPORT_LIST = /^export \{\n((?: {2}.*\n)*)\};\n/m;

function transform(code: string, flags: string[]): string {
  const [output, errors] = host.transform(code, [...COMMON_FLAGS, ...flags]);
  if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors, "Parse error");
  return output;
}

/** Each export's name, with its line of the list. */
function exportsOf(module: string): [name: string, clause: string][] {
  const lines = EXPORT_LIST.exec(module)?.[1].trimEnd().split("\n") ?? [];
  return lines.map(line => {
    const clause = line.trim().replace(/,$/, "");
    const name = clause.replace(/^\S+ as /, "");
    return [name.startsWith('"') ? JSON.parse(name) : name, clause];
  });
}

export class Transpiler {
  readonly #options: Options;
  readonly #compilerOptions: Record<string, unknown>;
  readonly #defineFlags: string[];

  constructor(options: Options = {}) {
    validateObject(options, "options");
    const { loader = "jsx", tsconfig = {}, define = {}, macro = {}, replMode, target = "browser" }: Options = options;
    validateOneOf(loader, "loader", LOADERS);
    validateOneOf(target, "target", ["browser", "bun", "node"]);
    if (Object.keys(macro).length > 0) throw notImplemented("Running a macro");
    if (replMode) throw notImplemented("replMode");
    this.#options = options;
    const parsed = typeof tsconfig === "string" ? host.parseTsconfig(tsconfig) : tsconfig;
    this.#compilerOptions = { ...(parsed as { compilerOptions?: object }).compilerOptions };
    const defines = { "process.env.NODE_ENV": JSON.stringify(env.NODE_ENV || "development"), ...define };
    this.#defineFlags = Object.entries(defines).map(([name, value]) => {
      validateString(value, `define["${name}"]`);
      return `--define:${name}=${host.defineExpression(value)}`;
    });
  }

  /** The first pass, from any syntax to JavaScript. */
  #compile(source: unknown, chosen: unknown, moreFlags: string[]): string {
    const code = typeof source === "string" ? source : decodeText(toBytes(source, "code"));
    const loader = typeof chosen === "string" ? chosen : (this.#options.loader ?? "jsx");
    validateOneOf(loader, "loader", LOADERS);
    const { trimUnusedImports, treeShaking } = this.#options;
    const { jsx, emitDecoratorMetadata } = this.#compilerOptions;
    const compilerOptions = { verbatimModuleSyntax: !(trimUnusedImports ?? treeShaking), ...this.#compilerOptions };
    const isProduction = this.#defineFlags.includes('--define:process.env.NODE_ENV="production"');
    return transform(emitDecoratorMetadata && loader.startsWith("ts") ? host.addDecoratorMetadata(code) : code, [
      `--loader=${loader}`,
      `--sourcefile=input.${loader}`,
      `--tsconfig-raw=${JSON.stringify({ compilerOptions })}`,
      "--supported:using=false",
      "--supported:decorators=false",
      ...(jsx === "react" ? [] : isProduction ? ["--jsx=automatic"] : ["--jsx=automatic", "--jsx-dev"]),
      ...this.#defineFlags,
      ...moreFlags,
    ]);
  }

  transformSync(source: unknown, loader?: unknown): string {
    const { exports, treeShaking, trimUnusedImports, minifyWhitespace, minify, inline } = this.#options;
    const finish = [
      ...(minify === true ? ["--minify"] : []),
      ...(minifyWhitespace ? ["--minify-whitespace"] : []),
      ...(inline ? ["--minify-syntax"] : []),
    ];
    let code: string;
    if (exports || treeShaking || trimUnusedImports) {
      code = this.#compile(source, loader, []);
      if (exports && host.isEsModule(code)) code = this.#withExportsChanged(code, exports);
      if (exports || treeShaking) code = transform(code, ["--tree-shaking=true"]);
      // TypeScript drops the imports that nothing uses.
      code = transform(code, (trimUnusedImports ?? treeShaking) ? ["--loader=ts", ...finish] : finish);
    } else {
      code = this.#compile(source, loader, finish);
    }
    return minifyWhitespace || minify === true ? code.trimEnd() : code;
  }

  #withExportsChanged(code: string, { eliminate = [], replace = {} }: NonNullable<Options["exports"]>): string {
    const module = transform(code, ["--format=esm"]);
    const statements = exportsOf(module).map(([name, clause]) => {
      if (eliminate.includes(name)) return "";
      if (!Object.hasOwn(replace, name)) return `export { ${clause} };\n`;
      const [renamed, value] = Array.isArray(replace[name]) ? replace[name] : [name, replace[name]];
      return `const ${renamed}_replaced = ${JSON.stringify(value)};\nexport { ${renamed}_replaced as ${renamed} };\n`;
    });
    return module.replace(EXPORT_LIST, () => statements.join(""));
  }

  async transform(source: unknown, loader?: unknown): Promise<string> {
    return this.transformSync(source, loader);
  }

  /** JSX is kept, so that the import of its runtime does not count. */
  #forScanning(source: unknown, loader: unknown): string {
    const code = this.#compile(source, loader, ["--jsx=preserve"]);
    return transform(code, ["--loader=jsx", ...(host.isEsModule(code) ? ["--format=esm"] : [])]);
  }

  scan(source: unknown, loader?: unknown): { exports: string[]; imports: object[] } {
    const code = this.#forScanning(source, loader);
    const imports = importsOf(code).filter(({ kind }) => kind !== "require-call");
    return { exports: exportsOf(code).map(([name]) => name), imports };
  }

  scanImports(source: unknown, loader?: unknown): object[] {
    return importsOf(this.#forScanning(source, loader));
  }
}

function importsOf(code: string): { kind: string; path: string }[] {
  return host
    .findImports(code)
    .map(({ kind, path }) => ({ kind, path: path[0] === '"' ? JSON.parse(path) : path.slice(1, -1) }));
}
