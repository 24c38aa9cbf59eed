# Waits until the log has a line, which only a run after the last edit can print.
await() { until grep -qs "$1" log; do sleep 0.05; done; }
save() { printf '%s\n' "$2" > next && mv next "$1"; }

save word.ts 'export default "one";'
cat > main.ts <<'END'
import word from "./word.ts";
globalThis.runs = (globalThis.runs ?? 0) + 1;
console.log(word, runs, require("./data.json"), process.argv[2]);
process.chdir("/");
if (word === "last") process.exit(3);
END
save data.json 1
"$BUN" --watch main.ts argument > log 2>&1 &
await '^one'
save word.ts 'export default ;'
await '^error'
save word.ts 'export default "last";'
wait $!
echo "watch exited with $?"
grep argument log

save word.test.ts 'import word from "./word.ts"; test("the word", () => expect(word).toBe("right"));'
"$BUN" test --watch > log 2>&1 &
await ' 1 fail'
save word.ts 'export default "right";'
await ' 1 pass'
kill $!
wait $!
echo "test --watch exited with $?"

save word.ts 'export default "one";'
cat > server.ts <<'END'
import word from "./word.ts";
const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response(word + require("./data.json")) });
globalThis.ports = (globalThis.ports ?? new Set()).add(server.port);
console.log("served", await (await fetch(server.url)).text(), "on", ports.size, "port");
if (word === "two") throw new Error("survived");
END
"$BUN" --hot server.ts > log 2>&1 &
await 'served one1'
save word.ts 'export default "two";'
await 'error: survived'
save data.json 2
await 'served two2'
kill $!
wait $!
echo "hot exited with $?"
grep ^served log
