import { validateArray, validateObject } from "#core/errors/validate";
import { Blob } from "#core/web/blob/blob";
import { mimeTypeOf } from "#core/web/blob/mime-types";
import { INSPECT, INTERNAL } from "#core/web/idl";
import { BuildPlugins } from "./build-plugins";
import { type Config, host, type Made } from "./host";

class BuildArtifact extends Blob {
  readonly path: string;
  readonly loader: string;
  readonly kind: string;
  readonly hash: string;
  sourcemap: BuildArtifact | null = null;

  constructor(made: Made, isWritten: boolean) {
    const type = mimeTypeOf(made.kind === "sourcemap" ? ".json" : made.name);
    super(undefined, { type, [INTERNAL]: { bytes: made.contents } });
    this.path = isWritten ? made.path : made.name;
    this.loader = made.loader;
    this.kind = made.kind;
    this.hash = made.hash;
  }

  [INSPECT](): object {
    const { path, loader, kind, hash, size, type, sourcemap } = this;
    return { name: `BuildArtifact (${kind})`, fields: { path, loader, kind, hash, size, type, sourcemap } };
  }
}

function configure(config: Record<string, unknown>): Config {
  // The command line's own options are not a program's to give.
  const { plugins: _plugins, files: _files, outfile: _outfile, bundle: _bundle, ...options } = config;
  return host.configure(JSON.stringify(options));
}

async function run(config: Record<string, unknown>, given: unknown[]) {
  const plugins = new BuildPlugins();
  await plugins.start(config, given);
  // A plugin may have changed the options.
  const { logs, artifacts, metafile } = await host.build(configure(config), plugins.dispatcher);
  const outputs = artifacts.map(made => new BuildArtifact(made, Boolean(config.outdir)));
  const byPath = new Map(outputs.map(output => [output.path, output]));
  for (const output of outputs) output.sourcemap = byPath.get(`${output.path}.map`) ?? null;
  const success = metafile !== undefined;
  const result = { outputs, success, logs, ...(success && config.metafile ? { metafile: JSON.parse(metafile) } : {}) };
  if (success && typeof config.metafile === "string") {
    const { write } = import.meta.load<typeof import("#bun/file/write")>("#bun/file/write");
    await write(
      config.metafile.startsWith("/") ? config.metafile : `${config.outdir || "."}/${config.metafile}`,
      metafile,
    );
  }
  await plugins.end(result);
  if (!success && config.throw !== false) throw new AggregateError(logs, "Bundle failed");
  return result;
}

export function build(config: unknown): Promise<object> {
  validateObject(config, "config");
  const plugins = config.plugins ?? [];
  validateArray(plugins, "config.plugins");
  // As in Bun, a wrong option throws at once.
  if (plugins.length === 0) configure(config);
  return run(config, plugins);
}
