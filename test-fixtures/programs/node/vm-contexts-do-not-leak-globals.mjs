import vm from "node:vm";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

globalThis.hostOnly = 1;
const hidden = [
  "Loader",
  "process",
  "require",
  "Bun",
  "Buffer",
  "fetch",
  "setTimeout",
  "hostOnly",
  "Java",
  "Polyglot",
  "Graal",
  "load",
  "print",
];
show(
  "visible in a new context",
  hidden.filter(name => vm.runInNewContext(`"${name}" in globalThis`)),
);
show("language built-ins", vm.runInNewContext("[typeof JSON, typeof Promise, typeof Map, typeof Reflect]"));

const sandbox = vm.createContext({ count: 1, double: n => n * 2 });
vm.runInContext("var declared = double(count); let lexical = 5; implicit = 3; count++", sandbox);
show("sandbox", [Object.keys(sandbox).sort(), sandbox.count, sandbox.declared, typeof implicit]);
sandbox.added = 10;
show("state persists", vm.runInContext("lexical + added", sandbox));
show("isContext", [vm.isContext(sandbox), vm.isContext({})]);
const list = vm.runInContext("[1]", sandbox);
show("another realm", [Array.isArray(list), Object.getPrototypeOf(list) === Array.prototype]);

const script = new vm.Script("n * n");
show(
  "one script, many contexts",
  [2, 3].map(n => script.runInNewContext({ n })),
);
show("this context", vm.runInThisContext("hostOnly + 1"));
show("compileFunction", vm.compileFunction("return a - b", ["a", "b"])(9, 4));

const failure = action => {
  try {
    action();
  } catch (error) {
    return error;
  }
};
show("syntax error", failure(() => new vm.Script("let let")).name);
show(
  "file name in the stack",
  failure(() => vm.runInNewContext("\nnull.x", {}, { filename: "rule.js" })).stack.includes("rule.js:2"),
);
show("timeout", failure(() => vm.runInNewContext("for (;;);", {}, { timeout: 50 })).code);
show(
  "eval turned off",
  failure(() => vm.runInNewContext("eval('1')", {}, { contextCodeGeneration: { strings: false } })).name,
);
