import vm from "node:vm";

const codeOf = promise => promise.then(String, error => error.code ?? error.name);
const context = vm.createContext({ log: console.log });

const source = (code, options) => new vm.SourceTextModule(code, { context, ...options });
const settings = new vm.SyntheticModule(
  ["size"],
  function () {
    this.setExport("size", 3);
  },
  { context },
);
const modules = {
  settings,
  even: source(`import { odd } from "odd"; export const even = n => n === 0 || odd(n - 1);`),
  odd: source(`import { even } from "even"; export const odd = n => n !== 0 && even(n - 1);`),
};
const main = source(
  `import { size } from "settings" with { type: "json" }; import { even } from "even";
   export const read = () => size;
   log(even(size), import.meta.url, typeof process, (await import("odd")).odd(size));`,
  {
    identifier: "main",
    initializeImportMeta: (meta, module) => Object.assign(meta, { url: module.identifier }),
    importModuleDynamically: name => modules[name],
  },
);
console.log(main.status, JSON.stringify(main.moduleRequests), await codeOf(main.evaluate()));
await main.link(name => modules[name]);
console.log(main.status, main.hasTopLevelAwait(), modules.odd.hasAsyncGraph(), modules.odd.identifier);
await main.evaluate();
settings.setExport("size", 8);
console.log(main.status, settings.status, main.namespace.read());

const thrower = source(`throw new RangeError("early")`);
thrower.linkRequests([]);
thrower.instantiate();
console.log(await codeOf(thrower.evaluate()), thrower.status, thrower.error.message, thrower.error instanceof Error);
console.log(await codeOf(source(`import "x"`).link(() => ({}))));
console.log(await codeOf(source(`import "x"`).link(() => new vm.SourceTextModule(""))));
console.log(await codeOf(source(`import { missing } from "odd"`).link(name => modules[name])));
const endless = source("for (;;);");
await endless.link(() => {});
console.log(await codeOf(endless.evaluate({ timeout: 5 })));

const importModuleDynamically = vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
console.log((await vm.runInNewContext(`import("node:vm")`, {}, { importModuleDynamically })).default === vm);
console.log(await codeOf(vm.runInThisContext(`import("node:vm")`)));

const queued = vm.createContext({ steps: [] }, { microtaskMode: "afterEvaluate" });
const gate = Promise.withResolvers();
queued.gate = gate.promise;
vm.runInContext(`(async () => { await 0; steps.push(1); })(); gate.then(() => steps.push(2));`, queued);
gate.resolve();
await new Promise(setImmediate);
console.log(queued.steps.join());
vm.runInContext("", queued);
console.log(queued.steps.join());

const cachedData = new vm.Script("1 + 1").createCachedData();
console.log(["1 + 1", "10 + 10"].map(code => new vm.Script(code, { cachedData }).cachedDataRejected).join());

for (const displayErrors of [true, false]) {
  try {
    vm.runInNewContext("1;\n  throw new Error('shown')", {}, { filename: "quoted.js", displayErrors });
  } catch (error) {
    console.log(JSON.stringify(error.stack.split("\n    at")[0]));
  }
}
try {
  vm.runInNewContext("stop(); for (;;);", { stop: () => process.kill(process.pid, "SIGINT") }, { breakOnSigint: true });
} catch (error) {
  console.log(error.code);
}
console.log(vm.runInNewContext(`WebAssembly.Module.constructor("return typeof process")()`));
