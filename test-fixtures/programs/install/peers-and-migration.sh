source _support/registry.sh
publish <<'END'
view@1.0.0
view@2.0.0
widget@1.0.0 {"peerDependencies": {"view": "^1"}}
anywhere@1.0.0 {"peerDependencies": {"view": "*"}}
legacy@1.0.0 {"dependencies": {"view": "1.0.0", "widget": "1"}}
loose@1.0.0 {"dependencies": {"util": "*"}}
strict@1.0.0 {"dependencies": {"util": "1"}}
util@1.0.0 {"released": "2001-01-01T00:00:00.000Z"}
util@1.5.0 {"released": "2999-01-01T00:00:00.000Z"}
util@2.0.0 {"released": "2999-01-01T00:00:00.000Z"}
END
echo "a peer moves with the project's version, and a wide range shares a narrow one's copy"
echo '{ "dependencies": { "view": "1", "anywhere": "1", "loose": "1", "strict": "1" } }' > package.json
quietly install
installed
quietly add view@2 legacy
installed

echo "npm's lockfile"
rm -rf node_modules bun.lock
echo '{ "dependencies": { "strict": "1" } }' > package.json
cat > package-lock.json <<END
{"lockfileVersion": 3, "packages": {
  "": {"dependencies": {"strict": "1"}},
  "node_modules/strict": {"version": "1.0.0", "resolved": "http://$host/strict/-/strict-1.0.0.tgz", "dependencies": {"util": "1"}},
  "node_modules/util": {"version": "1.0.0", "resolved": "http://$host/util/-/util-1.0.0.tgz"}
}}
END
quietly install
installed
quietly update util
installed

rm -rf node_modules bun.lock package-lock.json
quietly install --minimum-release-age 3d
installed
