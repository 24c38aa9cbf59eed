import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { Glob } from "bun";
import { show } from "./_support/report.mjs";

const paths = ["a.ts", "ab.ts", "b.js", ".env", "lib/c.ts", "lib/deep/d.tsx", "lib/.cache/e.ts", "é.md", "*.ts"];
for (const pattern of [
  "*.ts",
  "?.*",
  "**/*.ts",
  "lib/**",
  "*.{js,md}",
  "{lib/{c,x},a}.ts",
  "[a-b].*",
  "[!a].*",
  "!*.ts",
  "\\*.ts",
]) {
  show(
    pattern,
    paths.filter(path => new Glob(pattern).match(path)),
  );
}
for (const folder of ["tree/lib/deep", "tree/lib/.cache"]) mkdirSync(folder, { recursive: true });
for (const path of paths.slice(0, -1)) writeFileSync(`tree/${path}`, "");
symlinkSync("lib/deep", "tree/link");
const scan = (pattern: string, options = {}) => [...new Glob(pattern).scanSync({ cwd: "tree", ...options })].sort();
show("scan", (await Array.fromAsync(new Glob("**/*.ts").scan("tree"))).sort());
show("dot", scan("**/*.ts", { dot: true }));
show("folders too", scan("lib/*", { onlyFiles: false }));
show("absolute", scan("*.js", { absolute: true }));
show("symlinks", scan("**/*.tsx"), scan("**/*.tsx", { followSymlinks: true }));

const PATH = `${process.cwd()}/tree/lib:${process.cwd()}/tree`;
writeFileSync("tree/tool", "#!/bin/sh\n", { mode: 0o755 });
show(
  "which",
  Bun.which("tool", { PATH }),
  Bun.which("./tool", { cwd: `${process.cwd()}/tree` }),
  Bun.which("sh")?.endsWith("/sh"),
);
show("not found", Bun.which("tool"), Bun.which("a.ts", { PATH }), Bun.which("lib", { PATH }));
