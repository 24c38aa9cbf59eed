# Bun overwrites an input, and has --compile, HTML entry points and polyfills.
echo 'console.log("source");' > app.js
echo 'import path from "node:path"; console.log(path.sep);' > web.js
echo 'const = 1;' > bad.ts
touch page.html
for flags in "app.js --outdir ." "app.js --compile" "app.js --target moon" "app.js web.js" "web.js" "bad.ts --outdir out" "page.html" ""; do
  "$BUN" build $flags 2>&1 | grep '^error\|^ *at '
done
cat app.js
ls

mkdir -p node_modules/path
echo 'exports.sep = "from a package";' > node_modules/path/index.js
"$BUN" build web.js --outfile tool > /dev/null
grep -c 'from a package' tool

echo '{ "browser": { "./index.js": false, "fs": false } }' > node_modules/path/package.json
"$BUN" build web.js | grep -c 'from a package' || true
