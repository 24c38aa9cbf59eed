// The globals of code that is given on the command line.
import { defineLazy } from "#core/builtin/index";
import { folderOf, host } from "./host";

export function exposeBuiltinModules(): void {
  for (const fullName of host.builtinNames()) {
    const name = fullName.slice(fullName.indexOf(":") + 1);
    if (fullName.startsWith("node:") && !name.includes("/") && name !== "module" && !(name in globalThis)) {
      defineLazy(globalThis, name, () => host.builtin(fullName), false);
    }
  }
}

export function exposeCommonJs(path: string): void {
  const { getMainModule, requireFor } = import.meta.load<typeof import("./commonjs")>("./commonjs");
  const module = getMainModule();
  const values = {
    module,
    exports: module.exports,
    require: requireFor(module),
    __filename: path,
    __dirname: folderOf(path),
  };
  for (const [name, value] of Object.entries(values)) defineLazy(globalThis, name, () => value, false);
}
