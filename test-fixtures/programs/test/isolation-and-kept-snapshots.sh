source _support/report.sh

for name in a b; do
  echo 'test("fresh", () => { expect(globalThis.seen).toBeUndefined(); globalThis.seen = true; });' > "$name.test.js"
done
run_tests --isolate
run_tests --dots

# Bun wrote this file. Its odd spacing is part of the format.
mkdir __snapshots__
cat > __snapshots__/values.test.js.snap <<'END'
// Bun Snapshot v1, https://bun.sh/docs/test/snapshots

exports[`other 1`] = `1`;

exports[`values: odd \`ones\` 1`] = `
Point {
  "bytes": Uint8Array [
    1,
  ],
  "error": [TypeError: \${no}],
  "map": 
Map {
    "a" => [Function: named],
  }
,
  "set":   Set {},
  "text": 
"\x1B\\
"
,
}
`;
END
cp __snapshots__/values.test.js.snap before.snap
cat > values.test.js <<'END'
class Point {}
test("other", () => expect(1).toMatchSnapshot());
test("values", () => {
  const fields = { text: "\x1b\\\n", set: new Set(), map: new Map([["a", function named() {}]]), error: new TypeError("${no}"), bytes: Uint8Array.of(1) };
  expect(Object.assign(new Point(), fields)).toMatchSnapshot("odd `ones`");
});
END
CI=true run_tests values
# Here bunj differs: Bun drops the snapshots of the tests that a filter leaves out.
run_tests values -u -t other
cmp before.snap __snapshots__/values.test.js.snap && echo "unchanged"
