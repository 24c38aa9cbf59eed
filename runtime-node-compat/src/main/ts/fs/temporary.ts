// Temporary folders that `using` removes.
import { resolve } from "#node/path/posix";
import { toPath } from "./arguments";
import { pathOperations } from "./path-operations";
import { run, runSync } from "./task";

/** The folder is found from where it was made, even if the working folder changes. */
function removal(workingFolder: string, path: unknown) {
  return pathOperations.rm(resolve(workingFolder, toPath(path)), { recursive: true, force: true });
}

export function mkdtempDisposableSync(prefix: unknown, options: unknown) {
  const path = runSync(pathOperations.mkdtemp(prefix, options));
  const work = removal(resolve(), path);
  const remove = () => runSync(work);
  return { path, remove, [Symbol.dispose]: remove };
}

export async function mkdtempDisposable(prefix: unknown, options: unknown) {
  const workingFolder = resolve();
  const path = await run(pathOperations.mkdtemp(prefix, options));
  const remove = () => run(removal(workingFolder, path));
  return { __proto__: null, path, remove, [Symbol.asyncDispose]: remove };
}
