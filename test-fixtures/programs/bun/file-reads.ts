import { mkdirSync, openSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { settle, show } from "./_support/report.mjs";

writeFileSync("poem.txt", "café au lait");
writeFileSync("data.json", '\ufeff{"ok": true}');
writeFileSync("big.bin", Buffer.alloc(1_000_000, "xyz"));
const poem = Bun.file("poem.txt");
show("properties", poem instanceof Blob, poem.name, poem.size, poem.type, await poem.exists(), poem.lastModified > 0);
show("contents", await poem.text(), await poem.bytes(), (await poem.arrayBuffer()).byteLength);
show("json after a byte order mark", await Bun.file("data.json").json());
show(
  "slices",
  await poem.slice(6).text(),
  await poem.slice(0, 5).text(),
  await poem.slice(6, 11).slice(3).text(),
  poem.slice(2, 4).size,
);
show(
  "types",
  ["a.json", "a.html", "a.png", "a.unknown"].map(name => Bun.file(name).type),
  Bun.file("a", { type: "image/x-own" }).type,
);
show(
  "by URL and descriptor",
  await Bun.file(pathToFileURL("poem.txt")).text(),
  await Bun.file(openSync("poem.txt", "r")).text(),
);
const streamed = Buffer.concat(await Array.fromAsync(Bun.file("big.bin").stream()));
show("stream", streamed.equals(Buffer.alloc(1_000_000, "xyz")));
show("stat", (await poem.stat()).isFile(), (await poem.stat()).size);

const later = Bun.file("later.txt");
writeFileSync("later.txt", "made afterwards");
show("opened lazily", await later.text());
await later.delete();
show("deleted", await Bun.file("later.txt").exists(), Bun.file("later.txt").size);
await settle("missing", () => Bun.file("later.txt").text());
await settle("delete missing", () => Bun.file("later.txt").delete());
mkdirSync("folder");
show("a folder does not count", await Bun.file("folder").exists());
await settle("read a folder", () => Bun.file("folder").text());
await settle("not json", () => poem.json());
