const headers = new Headers({ "X-Trace": "  padded  ", Accept: "text/html" });
headers.append("ACCEPT", "image/png");
headers.append("Set-Cookie", "a=1");
headers.append("set-cookie", "b=2; Path=/");
headers.set("Age", 30);

console.log(
  "get:",
  JSON.stringify(["x-trace", "accept", "age", "absent", "set-cookie"].map(name => headers.get(name))),
);
console.log("getSetCookie:", JSON.stringify(headers.getSetCookie()));

const copy = new Headers(headers);
copy.delete("SET-COOKIE");
console.log("copy is separate:", headers.has("set-cookie"), copy.has("set-cookie"));
console.log("sorted entries:", JSON.stringify([...copy]));
copy.forEach((value, name, owner) => {
  console.log("forEach:", name, value, owner === copy);
});
console.log(
  "toJSON:",
  JSON.stringify(
    new Headers([
      ["b", "1"],
      ["b", "2"],
    ]),
  ),
);

const invalid = {
  "space in a name": () => headers.set("bad name", "x"),
  "empty name": () => headers.get(""),
  "line break in a value": () => headers.set("x", "a\r\nb"),
  "pair of one": () => new Headers([["alone"]]),
};
for (const [label, attempt] of Object.entries(invalid)) {
  try {
    attempt();
    console.log(`${label}: accepted`);
  } catch (error) {
    console.log(`${label}: ${error.name}`);
  }
}
