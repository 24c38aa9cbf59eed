# The wording is bunj's own. Every report names the file and line, and puts a caret under the place.
show() { echo "-- $1"; shift; "$BUN" "$@" 2>&1 | grep -v -e '^$' -e '^bunj v'; echo "status ${PIPESTATUS[0]}"; }

printf 'type Erased = 1;\n\tconst fail = (): never => { throw new TypeError("né"); };\nfail();\n' > throws.ts
show "uncaught error" throws.ts
printf 'const ok = 1;\nlet "é" = = 2;\n' > syntax.js
show "syntax error" syntax.js
printf '{\n  "a": 1,\n  "b": \n}\n' > data.json
show "malformed JSON import" -e 'import "./data.json"'

printf '{\n  "compilerOptions": {\n    "jsx" "react"\n  }\n}\n' > tsconfig.json
show "malformed tsconfig.json only warns" -p '1 + 1'
rm tsconfig.json
printf '{\n  "scripts": { "a": "true" \n' > package.json
show "malformed package.json" run a
rm package.json
printf '# settings\npreload = 5\n' > bunfig.toml
show "wrong type in bunfig.toml" -p 1
rm bunfig.toml
printf 'A=1\nB=caf\xe9\n' > .env
show "a .env file in a legacy code page" -p process.env.A
rm .env
show "unknown flag" --frobnicate throws.ts
show "bad flag value" --define NAME throws.ts
