import { readFileSync, writeFileSync } from "node:fs";
import type { BunPlugin } from "bun";

const show = (label: string, value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);

writeFileSync("stock.csv", "bolts,4\nnuts,9");
writeFileSync(
  "entry.ts",
  'import stock from "./stock.csv"; import { label } from "config:shop"; export default { label, stock };',
);
const plugin: BunPlugin = {
  name: "shop",
  setup(build) {
    build.onResolve({ filter: /^config:/ }, ({ path, importer }) => {
      show("onResolve", [path, importer]);
      return { path: path.slice(7), namespace: "config" };
    });
    build.onLoad({ filter: /./, namespace: "config" }, ({ path }) => ({
      contents: `export const label: string = "${path}";`,
      loader: "ts",
    }));
    build.onLoad({ filter: /\.csv$/ }, async ({ path }) => {
      const rows = readFileSync(path, "utf8")
        .split("\n")
        .map(line => line.split(","));
      return { contents: JSON.stringify(Object.fromEntries(rows)), loader: "json" };
    });
  },
};
const result = await Bun.build({
  entrypoints: ["./entry.ts"],
  outdir: "out",
  plugins: [plugin],
  sourcemap: "external",
});
show("result", [result.success, result.logs.length, result.outputs.map(output => [output.kind, output.path])]);
show("artifact equals the file", (await result.outputs[0].text()) === readFileSync("out/entry.js", "utf8"));
show("bundle's export", (await import(result.outputs[0].path)).default);

writeFileSync("unresolved.ts", 'const a = 1;\nimport "./nowhere";');
writeFileSync("malformed.ts", "const a = 1;\n\nconst = 2;");
for (const entry of ["./unresolved.ts", "./malformed.ts"]) {
  const {
    success,
    outputs,
    logs: [first],
  } = await Bun.build({ entrypoints: [entry], throw: false });
  show(entry, [success, outputs.length, first.name, first.level, first.position!.file, first.position!.line]);
}
show(
  "throws by default",
  await Bun.build({ entrypoints: ["./unresolved.ts"] }).catch(error => [error.name, error.errors.length]),
);
const refusing: BunPlugin = {
  name: "refusing",
  setup: build =>
    void build.onLoad({ filter: /entry/ }, () => {
      throw new Error("not today");
    }),
};
const refused = await Bun.build({ entrypoints: ["./entry.ts"], plugins: [refusing], throw: false });
show("a plugin's error", [refused.success, refused.logs[0].message.includes("not today")]);
