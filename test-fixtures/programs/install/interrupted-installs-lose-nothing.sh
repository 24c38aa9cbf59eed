# The expected output is bunj's own.
source _support/registry.sh
export BUN_CONFIG_HTTP_RETRY_BACKOFF=0
publish <<'END'
base@1.0.0
base@2.0.0
flaky@1.0.0 {"faults": ["busy", "cut", "busy"]}
slow@1.0.0 {"faults": ["stall"]}
builder@1.0.0 {"scripts": {"postinstall": "echo built >> index.js; if mkdir $HOME/once; then kill -9 $PPID; else echo builder >> $RAN; fi"}}
END
remember() { cat package.json bun.lock > ../before; }
compare() { cat package.json bun.lock | cmp - ../before && echo "  package.json and bun.lock are as they were"; }

echo '{ "dependencies": { "base": "1", "flaky": "1" } }' > package.json
quietly install
echo "  requests for flaky's archive: $(grep -c flaky-1 "$requests")"

echo "killed while downloading"
remember
"$BUN" add slow base@2 >&2 &
until grep -q slow-1 "$requests"; do sleep 0.05; done
kill -9 $!
wait $!
compare
installed
quietly add slow

echo "killed while a script runs"
quietly add --trust builder
quietly install
scripts_ran
echo "  cached files that the script changed: $(grep -rlx built "$BUN_INSTALL_CACHE_DIR" | wc -l)"

echo "killed while linking and removing"
rm node_modules/base/{.bunj-tag,index.js} node_modules/slow/package.json
mkdir node_modules/.bunj-discarded-0
quietly install
echo "  $(LC_ALL=C ls -A node_modules node_modules/base node_modules/slow | paste -sd' ' -)"

echo "three installs share an empty cache, two of them in one project"
mkdir ../twin
cp package.json ../twin
rm -rf node_modules "$BUN_INSTALL_CACHE_DIR"
pids=()
for folder in . . ../twin; do
  "$BUN" install --cwd $folder --ignore-scripts >&2 &
  pids+=($!)
done
for pid in "${pids[@]}"; do
  wait $pid
  echo "  exit $?"
done
diff -r node_modules ../twin/node_modules && installed

echo "the network is lost"
remember
kill $registry
while kill -0 $registry 2> /dev/null; do sleep 0.05; done
complaints add elsewhere
compare
rm -rf node_modules bun.lock
complaints install --offline
installed
