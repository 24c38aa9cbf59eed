import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import punycode from "node:punycode";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

fs.mkdirSync("tree/é/.hidden", { recursive: true });
const odd = Buffer.from("tree/\xff.bin", "latin1");
for (const name of [odd, "tree/a.js", "tree/é/b.ts", "tree/é/.hidden/c.js"]) fs.writeFileSync(name, "x");
show("bytes of names", fs.readdirSync("tree", "hex").sort());
show("not UTF-8", fs.readFileSync(odd, "utf8"));
fs.unlinkSync(odd);
for (const pattern of ["**/*.{js,ts}", "tree/**", "*/*/.h*/?.js", "tree/!(a).*", "tree/*/"]) {
  show(pattern, fs.globSync(pattern).sort());
}
show("excluded", fs.globSync("**/*.*s", { cwd: "tree", exclude: ["é"] }));
show(
  "matchesGlob",
  ["a/b.js", "a/.b.js", "a/c/b.js"].map(name => path.matchesGlob(name, "a/*.js")),
);

const large = Buffer.alloc(400_001, "0123456");
const fd = fs.openSync("large", "w+");
const back = Buffer.alloc(large.length + 9);
show("one transfer", [
  fs.writeSync(fd, large),
  fs.readSync(fd, back, 9, large.length, 0),
  large.equals(back.subarray(9)),
]);
const parts = [Buffer.alloc(2), Buffer.alloc(3)];
show("readv", [fs.readvSync(fd, parts, 399_997), parts.map(String)]);
fs.futimesSync(fd, 1.5, new Date(2_000_000_250));
show("times", [fs.fstatSync(fd).atimeMs, String(fs.statSync("large", { bigint: true }).mtimeMs)]);
fs.closeSync(fd);
fs.copyFileSync("large", "large");
show("copied onto itself", fs.statSync("large").size);

const handle = await fs.promises.open("tree/a.js");
show(
  "web stream",
  (await Array.fromAsync(handle.readableWebStream())).map(chunk => [...chunk]),
);
await handle.close();
show("blob", await (await fs.openAsBlob("tree/a.js")).text());

show("os", [os.type(), os.totalmem() > os.freemem(), os.cpus()[0].times.idle >= 0, os.constants.errno.ENOENT]);
show("punycode", [punycode.toASCII("ann@mañana.例え.test"), punycode.toUnicode("xn--maana-pta.xn--r8jz45g.test")]);
