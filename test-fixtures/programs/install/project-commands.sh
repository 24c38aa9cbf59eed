# The expected output is bunj's own. The folder's name is not ASCII, and the locale is.
source _support/registry.sh
export LANG=C LC_ALL=C
publish <<'END'
@types/bun@1.0.0
typescript@7.0.0
leaf@1.0.0 {"files": {"é.js": ""}}
branch@1.0.0 {"dependencies": {"leaf": "1"}, "bin": {"grow": "grow.sh"}, "files": {"grow.sh": "#!/bin/sh\r\necho growing"}}
END
show() {
  echo "\$ $*"
  "$BUN" "$@" 2>&1 | grep -v '^bunj \|^$' | steady
}

show init -y café
cd café
cat package.json
show add branch
publish <<< 'branch@2.0.0'
ls node_modules/leaf
show outdated
show why leaf
show pm ls --all
show add --dry-run branch@2
show add -g branch@1
"$BUN_INSTALL/bin/grow"
show remove -g branch
echo "global programs: $(ls "$BUN_INSTALL/bin")"

mkdir -p ../shop/packages/{api,web,lib}
cd ../shop
echo '{ "workspaces": ["packages/*"] }' > package.json
echo '{ "name": "api", "dependencies": { "lib": "workspace:*" } }' > packages/api/package.json
echo '{ "name": "web", "dependencies": { "typescript": "7" } }' > packages/web/package.json
echo '{ "name": "lib" }' > packages/lib/package.json
show add leaf --filter 'api^...'
cat packages/lib/package.json
ls node_modules

cd ..
mkdir "$HOME/.bun-create" "$HOME/.bun-create/plain"
echo '{ "name": "plain", "bun-create": { "postinstall": ["echo prepared"] } }' > "$HOME/.bun-create/plain/package.json"
show create plain made --no-git
cat made/package.json
show create plain made
show create someone/leaf --no-install
ls -A leaf

echo "mistakes"
cd made
echo '{ "dependencies": { "leaf": 1 } }' > package.json
complaints install
echo '{ "dependencies": { "leaf": "1" } }' > package.json
mkdir ../tools
ln -s "$(command -v readlink)" "$(command -v find)" ../tools
BUN_CONFIG_REGISTRY= PATH=$top/project/tools "$BUN" install --silent 2>&1
printf '#!/bin/sh\necho http://%s/\n' "$host" > ../tools/npm
chmod +x ../tools/npm
BUN_CONFIG_REGISTRY= PATH=$top/project/tools "$BUN" install --silent 2>&1
grep leaf@ bun.lock | steady
echo '{ "lockfileVersion": 99 }' > bun.lock
complaints install
complaints pm pack
