# Most containers have no locale, and then the JVM itself cannot name these files.
export LANG=C LC_ALL=C
mkdir -p "données/node_modules/päck" && cd données
echo 'module.exports = "paquet";' > node_modules/päck/index.js
echo 'SALUT=ça va' > .env
cat > "日本.ts" <<'EOF'
import pack from "päck";
import { readdirSync } from "node:fs";
console.log(pack, process.argv[2], process.env.SALUT, process.env.OUTER, import.meta.file, process.cwd());
console.log(readdirSync(".").sort().join());
EOF
OUTER=größe "$BUN" "日本.ts" "é😀"
