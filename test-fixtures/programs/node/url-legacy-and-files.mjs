import url from "node:url";

for (const text of [
  "HTTP://a:b%40c@Host.test:81/p a?x=1&x=2#h",
  "/only/path?q",
  "mailto:me@here.test",
  "http://[::1]:80",
]) {
  console.log(JSON.stringify(url.parse(text, true)));
}
console.log(
  url.format({ protocol: "https", hostname: "::1", port: 1, pathname: "a#b", query: { k: [1, 2] }, hash: "h" }),
);
console.log(
  ["../d", "//other/x", "?q", "/", "g/./h/.."].map(to => url.resolve("http://h/a/b/c?z", to)).join(" "),
  url.resolve("a/b", "../../c"),
);
console.log(
  url.domainToASCII("español.test"),
  url.domainToUnicode("xn--espaol-zwa.test"),
  JSON.stringify(url.domainToASCII("a b")),
);
const file = url.pathToFileURL("/tmp/a b/../%#?\n/");
console.log(file.href, JSON.stringify(url.fileURLToPath(file)));
for (const bad of ["http://h/", "file://h/p", "file:///a%2Fb"]) {
  try {
    url.fileURLToPath(bad);
  } catch (error) {
    console.log(error.code);
  }
}
