# Starts registry.mjs on Node, points every source of packages at it, and moves into an empty project folder.
top=$PWD
table=$top/_support/table.txt
requests=$top/_support/requests.txt
touch "$table" "$requests"
exec {announcement}< <(exec node _support/registry.mjs "$table" "$requests")
registry=$!
trap 'kill $registry 2> /dev/null' EXIT
read -r port other_port <&"$announcement" || exit 1
host=127.0.0.1:$port

mkdir home tmp project
export XDG_CACHE_HOME=${XDG_CACHE_HOME:-$HOME/.cache}
export HOME=$top/home TMPDIR=$top/tmp BUN_INSTALL=$top/home/.bun BUN_INSTALL_CACHE_DIR=$top/cache
export BUN_CONFIG_REGISTRY=http://$host/ GITHUB_API_URL=http://$host
# Whatever ignores those two and asks for a public host is refused by the registry, acting as its proxy.
export https_proxy=http://$host HTTPS_PROXY=http://$host no_proxy=127.0.0.1 NO_PROXY=127.0.0.1
cd project

# publish < LINES: adds lines to the registry's table.
publish() { cat >> "$table"; }

# quietly ARGS...: runs the runtime and shows only its exit status.
quietly() {
  "$BUN" "$@" >&2
  echo "\$ $* => exit $?"
}

# steady: replaces what differs from run to run.
steady() {
  sed -E "s/$host/<registry>/g; s/sha512-[^\" ]+/sha512-<hash>/; s/ \[[0-9]+ms\]//; s/\b[0-9a-f]{40}\b/<commit>/g"
}

# complaints ARGS...: runs the runtime and shows its errors, its warnings and its exit status.
complaints() {
  echo "\$ $*" | steady
  "$BUN" "$@" 2>&1 > /dev/null | grep -v '^Saved lockfile' | steady
  echo "  exit ${PIPESTATUS[0]}"
}

# installed: each package under node_modules, with its name and version.
installed() {
  find -L node_modules -name package.json -not -path '*/.*' 2> /dev/null | LC_ALL=C sort | xargs -r node -e '
for (const path of process.argv.slice(1)) {
  const { name, version } = require(`./${path}`);
  console.log(`  ${path.slice("node_modules/".length, -"/package.json".length)} = ${name}@${version}`);
}'
}

# fields KEY...: those fields of ./package.json, on one line.
fields() {
  node -e '
const all = require("./package.json");
const chosen = Object.fromEntries(process.argv.slice(1).map(key => [key, all[key]]));
console.log("  package.json", JSON.stringify(chosen, null, 1).replace(/(,?)\n */g, (_, comma) => comma && ", "));' "$@"
}

# scripts_ran: the lines that lifecycle scripts have added to $RAN since the last call.
# A line starts with its package's name. Packages may run side by side, so only the order within one is kept.
export RAN=$top/_support/ran.txt
scripts_ran() {
  touch "$RAN"
  echo "  scripts ran: $(LC_ALL=C sort -s -k1,1 "$RAN" | paste -sd, -)"
  : > "$RAN"
}
