import path from "node:path";
import querystring from "node:querystring";
import url from "node:url";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

show("join", [path.join("a", "", "b/", "../c"), path.join(), path.join("/", "..", "x/")]);
show("resolve", [path.resolve("/srv", "app", "../data/"), path.resolve("here")]);
show("relative", [path.relative("/a/b/c", "/a/d"), path.relative("/a", "/a")]);
show(
  "extname",
  ["a.tar.gz", ".profile", "dot.", "dir.d/file"].map(p => path.extname(p)),
);
show("pieces", [
  path.basename("/x/y.test.ts", ".ts"),
  path.dirname("/x/y/"),
  path.dirname("y"),
  path.normalize("a//b/./../../.."),
]);
const { root, dir, base, name, ext } = path.parse("/var/log/app.1.log");
show("parse and format", [root, dir, base, name, ext, path.format({ dir: "out", name: "m", ext: "js" })]);
show("win32", [
  path.win32.join("C:\\a", "..", "b/c"),
  path.win32.isAbsolute("\\\\host\\share"),
  path.posix === path,
  path.delimiter,
]);

show("to file URL", url.pathToFileURL("/data/a b#1?é%.txt").href);
show("from file URL", url.fileURLToPath("file:///data/a%20b%23.txt"));
try {
  url.fileURLToPath("http://example.test/a");
} catch (error) {
  show("wrong scheme", error.code);
}
const legacy = url.parse("https://ann:pw@Example.test:8443/p/q?x=1&x=2&y#top", true);
show("legacy parse", [legacy.auth, legacy.host, legacy.port, legacy.path, legacy.query, legacy.hash]);
show(
  "legacy format",
  url.format({ protocol: "http", hostname: "example.test", pathname: "find", query: { q: "a&b" } }),
);
show("legacy resolve", url.resolve("http://example.test/a/b/c", "../d"));

show("querystring.parse", querystring.parse("k=1&k=2&sp=a+b%21&bad=%zz&flag"));
show("querystring.stringify", querystring.stringify({ list: [1, 2], text: "é &", none: null, on: true }));
show("other separators", querystring.parse("a:1;b:2", ";", ":"));
