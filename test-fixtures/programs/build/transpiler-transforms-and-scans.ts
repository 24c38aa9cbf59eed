const show = (label: string, value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);
const evaluate = (code: string, result: string) => new Function(`${code}; return ${result};`)();

const typescript = new Bun.Transpiler({ loader: "ts", define: { "process.env.REGION": '"north"' } });
const code = typescript.transformSync(`
  interface ErasedShape { size: number }
  enum Size { Small = 2, Large = Small * 4 }
  class Crate { constructor(public size: Size) {} }
  const made = [new Crate(Size.Large).size, Size[2], process.env.REGION] as const;
`);
show("types are erased", !code.includes("ErasedShape"));
show("runs", evaluate(code, "made"));
show("async", evaluate(await typescript.transform("const n = <number>4 satisfies number"), "n"));

const jsx = new Bun.Transpiler({ loader: "tsx", tsconfig: { compilerOptions: { jsx: "react", jsxFactory: "h" } } });
show(
  "JSX factory",
  evaluate(jsx.transformSync('const h = (...all: unknown[]) => all; const tree = <p id="x">a{1}</p>;'), "tree"),
);

const source = `
  import first from "./first";
  import type { Only } from "./types";
  export * from "./all";
  export const load = () => import("./lazy");
  export type Alias = Only;
  export default [first, require("./old")];
`;
show("exports", typescript.scan(source).exports.sort());
show(
  "imports",
  typescript
    .scanImports(source)
    .map(({ kind, path }) => `${path} ${kind}`)
    .sort(),
);
try {
  typescript.transformSync("let a: = 1");
} catch {
  show("bad syntax", "throws");
}
try {
  typescript.transformSync("let a: number", "js");
} catch {
  show("types under the js loader", "throws");
}
