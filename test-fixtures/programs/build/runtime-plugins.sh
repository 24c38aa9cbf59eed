cat > plugins.ts <<'END'
Bun.plugin({
  name: "all kinds",
  setup(build) {
    build.onLoad({ filter: /\.words$/ }, async ({ path }) => {
      const words = (await Bun.file(path).text()).trim().split(" ");
      await Bun.sleep(1);
      return { exports: { default: words, count: words.length }, loader: "object" };
    });
    build.onLoad({ filter: /\.shout$/ }, ({ path }) => ({
      contents: `import { count } from "./a.words"; export default "${path.split("/").at(-1)}".toUpperCase() + (count as number);`,
      loader: "ts",
    }));
    build.onLoad({ filter: /\.broken$/ }, async () => { throw new RangeError("cannot read it"); });
    build.onResolve({ filter: /\.alias$/ }, () => ({ path: "./real.ts" }));
    build.onResolve({ filter: /./, namespace: "env" }, ({ path }) => ({ path, namespace: "env" }));
    build.onLoad({ filter: /./, namespace: "env" }, ({ path }) => ({ contents: `export const name = "${path}";`, loader: "js" }));
    build.module("settings", () => ({ exports: { level: 3 }, loader: "object" }));
  },
});
END
echo 'one two' > a.words; echo 'three' > b.words; echo 'four' > c.words; touch x.shout x.broken
echo 'export default "real";' > real.ts
cat > main.ts <<'END'
import words from "./a.words";
import shout from "./x.shout";
import real from "some.alias";
import { name } from "env:HOME";
import { level } from "settings";
console.log(words, shout, real, name, level);
console.log((await import("./b.words")).count, require("env:PATH").name, require("settings").level, require("./x.shout").default);
console.log(await import("./x.broken").catch(error => error.message));
try { require("./c.words"); } catch (error) { console.log("require cannot wait:", error.name); }
Bun.plugin.clearAll();
console.log(await import("env:USER").catch(() => "cleared"));
END
"$BUN" run --preload ./plugins.ts ./main.ts
