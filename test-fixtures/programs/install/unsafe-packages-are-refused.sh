# The expected output is bunj's own.
source _support/registry.sh
publish <<END
climber@1.0.0 {"files": {"../../../../../escaped": "x"}}
absolute@1.0.0 {"files": {"$top/escaped": "x"}}
tunnel@1.0.0 {"links": {"out": "$top", "same.js": "index.js"}, "files": {"out/escaped": "x"}, "bin": {"../../../escaped": "index.js", "outside": "../../package.json"}}
namer@1.0.0 {"dependencies": {"../../escaped": "npm:tunnel@1"}}
reacher@1.0.0 {"dependencies": {"secrets": "file:../../.."}}
altered@1.0.0 {"corrupt": true}
impostor@1.0.0 {"dependencies": {"helper": "http://$host/helper/-/helper-1.0.0.tgz"}}
helper@1.0.0 {"scripts": {"postinstall": "echo helper >> \$RAN"}}
private@1.0.0 {"faults": ["moved"]}
END
echo '{ "trustedDependencies": ["helper"] }' > package.json
for name in climber absolute namer reacher "--optional altered" "tunnel impostor"; do complaints add $name; done
fields dependencies optionalDependencies
echo "escaped: $(find "$top" -name escaped -not -path '*/node_modules/*' -not -path '*/tunnel*' | wc -l)"
find node_modules/tunnel node_modules/.bin -printf '  %y %p\n' | LC_ALL=C sort
scripts_ran

echo "a token follows no redirect, and goes to no other port"
echo "//$host/:_authToken=secret" > .npmrc
: > "$requests"
"$BUN" add private "far@http://127.0.0.1:$other_port/helper/-/helper-1.0.0.tgz" >&2
LC_ALL=C sort "$requests"
