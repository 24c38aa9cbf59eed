import { Cookie, CookieMap } from "bun";
import { fails, show } from "./_support/report.mjs";

const attributes = (header: string) => header.split("; ").sort();
show("defaults", new Cookie("theme", "dark").toString());
const full = new Cookie("id", "a b;é", {
  domain: "example.test",
  path: "/app",
  maxAge: 60,
  secure: true,
  httpOnly: true,
  sameSite: "strict",
  partitioned: true,
});
show("all attributes", attributes(full.serialize()), full.value, full.isExpired());
const parsed = Cookie.parse("cart=3; path=/shop; Expires=Wed, 21 Oct 2015 07:28:00 GMT; SECURE; SameSite=None");
show(
  "parse",
  parsed.name,
  parsed.value,
  parsed.path,
  parsed.expires,
  parsed.secure,
  parsed.httpOnly,
  parsed.sameSite,
  parsed.domain,
  parsed.isExpired(),
);
show("expires", attributes(Cookie.from("a", "b", { expires: new Date(Date.UTC(2040, 0, 15)) }).toString()));
fails("bad name", () => new Cookie("a;b", "c"));

const jar = new CookieMap("a=1; b=x%20y;c=");
show("map", jar.size, jar.get("b"), jar.get("c"), jar.get("z"), jar.has("a"), [...jar], jar.toSetCookieHeaders());
jar.set("d", "4", { httpOnly: true });
jar.delete("a");
show(
  "changed",
  [...jar.keys()].sort(),
  jar
    .toSetCookieHeaders()
    .map(header => [header.split(";")[0], Cookie.parse(header).isExpired()])
    .sort(),
);
show("from an object or pairs", new CookieMap({ k: "v" }).toJSON(), new CookieMap([["k", "w"]]).get("k"));
