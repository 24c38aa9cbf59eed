const base = "https://user:pw@example.test:8443/a/b/c?q#f";
for (const input of [
  "../../../x/%2E./y/.",
  "\\\\other\\p",
  "?",
  "#",
  "//0x7f.1:443",
  "//[0:0:1:0:0:0:1.2.3.4]",
  "//Bücher.test",
  "//a b",
  "//1.2.3.256",
  "//h:65536",
  "file:///C|/../d",
  "mailto:a b ?x y",
  "web+x:/.//p",
  " \tht\ntp:x/é?'é#`",
]) {
  console.log(JSON.stringify(input), URL.parse(input, base)?.href ?? null);
}
const url = new URL(base);
for (const [name, value] of Object.entries({
  protocol: "ws",
  port: "80x",
  host: "h:81/ignored",
  username: "a:b",
  pathname: "x?y",
  search: "a=1&a=2",
})) {
  url[name] = value;
  console.log(name, url.href);
}
const params = url.searchParams;
params.append("b c", "\ud800~");
params.delete("a", "1");
console.log(url.search);
url.href = "http://h/?z=9";
console.log(params.get("z"), params.size);

const pattern = new URLPattern("https://:shop.example.test/items/:id(\\d+){/:view}?");
const found = pattern.exec("https://north.example.test/items/12?x");
console.log(
  pattern.pathname,
  found.hostname.groups.shop,
  found.pathname.groups.id,
  pattern.test("https://n.example.test/items/x"),
);
