echo 'module.exports = class { static create() { return "static"; } };' > class.cjs
echo 'hello' > greeting.note
echo 'module.exports = "ORIGINAL";' > hooked.js
cat > hooks.cjs <<'EOF'
const Module = require("node:module");
require.extensions[".note"] = (module, file) => { module.exports = require("node:fs").readFileSync(file, "utf8").trim(); };
console.log("extension:", require("./greeting.note"));
const resolve = Module._resolveFilename;
Module._resolveFilename = (name, ...rest) => resolve(name === "alias" ? "./hooked.js" : name, ...rest);
console.log("alias:", require("alias"), "main:", require.main === module);
EOF
"$BUN" hooks.cjs

# A required ES module imports the one that is requiring it.
echo 'import { early } from "./outer.mjs"; export const seen = early;' > inner.mjs
cat > outer.mjs <<'EOF'
import { create } from "./class.cjs";
export const early = "early";
console.log("cycle:", require("./inner.mjs").seen, (await import("./inner.mjs")).seen, create());
EOF
"$BUN" outer.mjs

echo 'import { createRequire } from "module"; const { require } = { require: createRequire(import.meta.url) }; console.log("own require:", require("./hooked.js"));' > own.mjs
"$BUN" own.mjs
