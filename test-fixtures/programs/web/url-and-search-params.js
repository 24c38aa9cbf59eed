const url = new URL("HTTPS://user:p w@Bücher.Example:443/a/./b/../c d?q=1 2#frag ment");
for (const part of ["href", "origin", "password", "host", "port", "pathname", "search", "hash"]) {
  console.log(`${part}:`, JSON.stringify(url[part]));
}
for (const relative of [
  "../up",
  "//other.example",
  "?only",
  "\\back\\slash",
  "mailto:a@b.example",
  "http://0x7f.1/",
  "http://[0:0::1]:81",
]) {
  console.log(`${relative} ->`, new URL(relative, "http://site.example/one/two/three").href);
}
console.log("canParse:", URL.canParse("/path"), URL.canParse("/path", url), "parse:", URL.parse("http://a b"));
try {
  new URL("no scheme");
} catch (error) {
  console.log("invalid:", error.name, error.code);
}

Object.assign(url, { protocol: "http", port: "8080", username: "", password: "", hash: "" });
url.searchParams.append("é&", "+ =");
console.log("after setters:", JSON.stringify(url));

const params = new URLSearchParams("?tag=7&tag=8&size=L&tag=7&bad=%zz");
console.log("has with a value:", params.has("tag", "8"), params.has("tag", 9), params.has("tag", undefined));
params.delete("tag", 7);
console.log("delete with a value:", String(params), params.size);
params.delete("size", undefined);
console.log("delete with undefined:", String(params));
params.set("all", "x y");
params.sort();
console.log("sorted:", JSON.stringify([...params]));
console.log("from an object:", String(new URLSearchParams({ n: 1, list: [2, 3] })));
