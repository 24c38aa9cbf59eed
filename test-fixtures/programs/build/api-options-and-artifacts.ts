import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { attempt, settle, show } from "./_support/report.mjs";

mkdirSync("src/pages", { recursive: true });
const sources = {
  "src/pages/home.ts": `import "../look.css"; import logo from "../logo.svg"; import raw from "../mark.svg" with { type: "text" };
    import { port } from "../site.toml"; import site from "../site.yaml"; import { strict } from "../flags.jsonc";
    export default [logo.replace(/-[a-z0-9]{8}/, "-HASH"), raw, port, site, strict, (await import("../lazy")).lazy];`,
  "src/lazy.ts": "export const lazy = import.meta.main;",
  "src/look.css": "@import './base.css'; p { color: red }",
  "src/base.css": "body { margin: 0 }",
  "src/logo.svg": "<svg/>",
  "src/mark.svg": "<svg id='mark'/>",
  "src/site.toml": "port = 80",
  "src/site.yaml": "base: &b { a: yes }\nmore: { <<: *b, n: 0x10 }",
  "src/flags.jsonc": '{ "strict": true, /* and */ }',
  "src/tool.cjs": `#!/usr/bin/env node
    const { basename } = require("node:path"); const trace = { log() { return "kept"; } };
    assert.ok(sideEffect()); function main() { console.log(basename(__dirname), trace.log(), require("./part.cjs")); }
    if (require.main === module) main();`,
  "src/part.cjs": "module.exports = require.main === module;",
  "src/fail.ts": 'const fs = require("node:fs");\n\nexport function fail(): never {\n  throw new Error(typeof fs);\n}',
  "src/view.tsx": "const h = (tag: string) => tag; export default <main />;",
};
for (const [path, text] of Object.entries(sources)) writeFileSync(path, text);
const unhashed = path => path.replace(/-[a-z0-9]{8}\b/, "-HASH");

const site = await Bun.build({
  entrypoints: ["src/pages/home.ts"],
  root: "src",
  outdir: "site",
  splitting: true,
  metafile: true,
  naming: { entry: "[dir]/[name].[ext]", chunk: "parts/[name]-[hash].[ext]", asset: "files/[name]-[hash].[ext]" },
});
for (const { path, kind, type, hash } of site.outputs) show(kind, unhashed(path), type, /^[a-z0-9]{8}$/.test(hash));
show("exports", (await import("./site/pages/home.js")).default);
show(
  "metafile",
  site.metafile.outputs["./pages/home.js"].entryPoint,
  site.metafile.outputs["./pages/home.js"].cssBundle,
);

const [styles] = (await Bun.build({ entrypoints: ["src/look.css"], minify: true })).outputs;
show("styles", styles.path, (await styles.text()).trim(), await new Response(styles).headers.get("content-type"));

await Bun.build({
  entrypoints: ["src/tool.cjs"],
  outdir: "bin",
  target: "node",
  format: "cjs",
  naming: "[name].cjs",
  drop: ["assert"],
});
await Bun.build({
  entrypoints: ["src/tool.cjs"],
  outdir: "bin",
  target: "bun",
  naming: "[name].mjs",
  drop: ["assert"],
});
for (const name of readdirSync("bin").sort()) show(name, `${Bun.spawnSync([process.execPath, `bin/${name}`]).stdout}`);

const mapped = await Bun.build({
  entrypoints: ["src/fail.ts"],
  target: "node",
  sourcemap: "external",
  banner: "// top",
});
const line = (await mapped.outputs[0].text()).split("\n").findIndex(text => text.includes("new Error(typeof"));
const { sources: mappedFiles, mappings } = await mapped.outputs[0].sourcemap.json();
const groups = mappings.split(";");
// The line with the throw is the last but one that has mappings.
show("source map", mappedFiles, groups[line] !== "", groups.findLastIndex(group => group !== "") - line);

async function saved(artifact) {
  await Bun.write(`${artifact.hash}.mjs`, artifact);
  return `./${artifact.hash}.mjs`;
}
async function evaluate(config) {
  const { outputs } = await Bun.build(config);
  return (await import(await saved(outputs[0]))).default;
}
show("jsx", await evaluate({ entrypoints: ["src/view.tsx"], jsx: { runtime: "classic", factory: "h" } }));
const files = {
  "/app/a.ts": 'import b from "./b.ts"; import n from "total"; export default [b, n];',
  "/app/b.ts": "export default VALUE",
};
const events = [];
const counting = {
  name: "counting",
  setup(build) {
    build.config.define = { VALUE: "'b'" };
    build.onStart(async () => events.push("start"));
    build.onResolve({ filter: /^total$/ }, ({ path, kind }) => ({ path: `${path} ${kind}`, namespace: "made" }));
    build.onLoad({ filter: /b\.ts$/ }, ({ loader }) => void events.push(loader));
    build.onLoad({ filter: /./, namespace: "made" }, async ({ path, defer }) => {
      await defer();
      return { contents: `export default "${path}"` };
    });
    build.onEnd(({ success }) => events.push(success));
  },
};
show(
  "files and plugins",
  await evaluate({ entrypoints: ["/app/a.ts"], files, plugins: [counting] }),
  events.at(0),
  events.at(-1),
);

attempt("no entry points", () => Bun.build({ entrypoints: [] }));
attempt("unknown format", () => Bun.build({ entrypoints: ["src/lazy.ts"], format: "amd" }));
await settle("missing entry point", () => Bun.build({ entrypoints: ["absent.ts"] }));
await settle("bun: in a browser", () =>
  Bun.build({ entrypoints: ["/a.ts"], files: { "/a.ts": 'import "bun:sqlite"' } }),
);
