import { methodNotImplemented } from "#core/errors/index";
import { toOptions } from "./arguments";
import { constants } from "./constants";
import { type Operation, promiseForm } from "./forms";
import { copying, folders, globbing, handles, temporaries, watching } from "./parts";
import { nativeRealpath, pathOperations } from "./path-operations";
import { run, runSteps } from "./task";

type Handle = InstanceType<ReturnType<typeof handles>["FileHandle"]>;

function isHandle(file: unknown): file is Handle {
  return typeof file === "object" && file !== null && "fd" in file && file instanceof handles().FileHandle;
}

async function open(path: unknown, flags?: unknown, mode?: unknown): Promise<Handle> {
  const fd = await run(pathOperations.open(path, flags, mode));
  return new (handles().FileHandle)(fd);
}

async function writeOrAppend(name: "writeFile" | "appendFile", file: unknown, data: unknown, options: unknown) {
  if (isHandle(file)) return file.writeFile(data, options);
  if (typeof data !== "object" || ArrayBuffer.isView(data) || !handles().isIterable(data)) {
    return run(pathOperations[name](file, data, options));
  }
  const { flag, mode } = toOptions(options);
  const handle = await open(file, flag || (name === "writeFile" ? "w" : "a"), mode);
  try {
    await handle.writeFile(data, options);
  } finally {
    await handle.close();
  }
}

const operations: Record<string, Operation> = {
  ...pathOperations,
  realpath: nativeRealpath,
  opendir: (path: unknown, options: unknown) => folders().opendir(path, options),
};

const promises: Record<string, unknown> = {};
for (const name in operations) promises[name] = promiseForm(name, operations[name]);

export default Object.assign(promises, {
  open,
  readFile: async (file: unknown, options?: unknown) =>
    isHandle(file) ? file.readFile(options) : run(pathOperations.readFile(file, options)),
  writeFile: (file: unknown, data: unknown, options?: unknown) => writeOrAppend("writeFile", file, data, options),
  appendFile: (file: unknown, data: unknown, options?: unknown) => writeOrAppend("appendFile", file, data, options),
  cp: async (from: unknown, to: unknown, options?: unknown) => runSteps(copying().copyLater(from, to, options)),
  async *glob(pattern: unknown, options?: unknown) {
    yield* await runSteps(globbing().glob(pattern, options));
  },
  // Linux has no modes for links.
  lchmod: () => Promise.reject(methodNotImplemented("lchmod()")),
  mkdtempDisposable: (prefix: unknown, options?: unknown) => temporaries().mkdtempDisposable(prefix, options),
  watch: (path: unknown, options?: unknown) => watching().watchEvents(path, options),
  constants,
});
