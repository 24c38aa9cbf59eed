source _support/registry.sh
publish <<'END'
a@1.0.0
a@1.5.0
a@2.0.0
b@1.0.0 {"dependencies": {"a": "1.0.0", "z": "*"}, "optionalDependencies": {"o": "1"}, "peerDependencies": {"p": "^1", "q": "*"}, "peerDependenciesMeta": {"q": {"optional": true}}, "bin": "index.js", "os": ["linux", "darwin"], "cpu": ["!arm"]}
z@1.0.0 {"directories": {"bin": "bin"}, "files": {"bin/zz": "x"}}
z@2.0.0
o@1.0.0 {"libc": ["musl"]}
o@1.1.0
p@1.0.0
p@2.0.0
bundler@1.0.0 {"dependencies": {"a": "^1", "p": "1"}, "bundleDependencies": ["a"], "files": {"node_modules/a/package.json": "{\"name\": \"a\", \"version\": \"1.1.1\"}"}}
hosted@1.0.0 {"dependencies": {"a": "2"}}
packed@1.0.0 {"dependencies": {"a": "2"}, "bin": "index.js"}
patched@1.0.0
END
mkdir -p packages/{one,two} ../{folder,inner,repository,linked} patches
echo '{"name": "folder", "version": "1.0.0", "dependencies": {"a": "1", "inner": "file:../inner"}}' > ../folder/package.json
for name in inner linked repository; do echo "{\"name\": \"$name\", \"version\": \"1.0.0\"}" > ../$name/package.json; done
(cd ../repository && git init -q . && git add . && git -c user.name=Test -c user.email=test@example.test commit -qm first && git tag v1)
tar czf ../inner.tgz -C .. inner
cat > patches/patched.patch <<'END'
diff --git a/index.js b/index.js
--- a/index.js
+++ b/index.js
@@ -1 +1,2 @@
 module.exports = "patched@1.0.0";
+module.exports += " and mended";
END
echo '{"name": "one", "version": "1.0.0", "bin": {"w": "w.js"}, "dependencies": {"a": "catalog:", "two": "^2"}, "peerDependencies": {"p": "*"}, "devDependencies": {"p": "catalog:new"}}' > packages/one/package.json
echo '{"name": "two", "version": "2.0.0", "dependencies": {"a": "1.0.0"}}' > packages/two/package.json
cat > package.json <<END
{
  "name": "root",
  "workspaces": {"packages": ["packages/*"], "catalog": {"a": "^2"}, "catalogs": {"new": {"p": "2"}}},
  "dependencies": {
    "alias": "npm:a@^1", "b": "1", "bundler": "latest", "patched": "", "folder": "file:../folder", "linked": "link:../linked",
    "repository": "git+file://$top/repository#v1", "hosted": "someone/hosted#main",
    "near": "../inner.tgz", "far": "http://$host/packed/-/packed-1.0.0.tgz"
  },
  "optionalDependencies": {"never-published": "1"},
  "trustedDependencies": ["b", "absent"],
  "overrides": {"z": "1.0.0", "b": {"o": "1.0.0"}, "p@<1": "1.0.0"},
  "patchedDependencies": {"patched@1.0.0": "patches/patched.patch"}
}
END
quietly install --linker hoisted
grep . bun.lock | steady
cp bun.lock ../first.lock

rm -rf node_modules packages/*/node_modules "$BUN_INSTALL_CACHE_DIR"
quietly ci --linker hoisted
installed
ls node_modules/.bin
node -p 'require("patched")'
quietly install --linker hoisted
cmp bun.lock ../first.lock
