import { copyFileSync, readFileSync } from "node:fs";
import { settle, show } from "./_support/report.mjs";

const read = (name: string) => readFileSync(name, "utf8");
await Bun.write("source.txt", "copied from a file");
const sources = {
  string: "long text é",
  bytes: new Uint8Array([120, 104, 105]).subarray(1),
  ArrayBuffer: new Uint8Array([97]).buffer,
  Blob: new Blob(["b", "lob"]),
  Response: new Response("body"),
  parts: ["a", Buffer.from("b")],
  file: Bun.file("source.txt"),
  empty: "",
};
for (const [label, source] of Object.entries(sources)) show(label, await Bun.write("out.txt", source), read("out.txt"));
show("makes folders", await Bun.write(Bun.file("a/b/c.txt"), "deep"), read("a/b/c.txt"));
await settle("createPath off", () => Bun.write("x/y.txt", "no", { createPath: false }));
await settle("onto a folder", () => Bun.write("a", "no"));
await settle("missing source", () => Bun.write("out.txt", Bun.file("absent.txt")));
show("file.write", await Bun.file("method.txt").write("by method"), read("method.txt"));

const large = Buffer.alloc(3_000_000, "large");
await Bun.write("large.bin", large);
await Bun.write("copy1.bin", Bun.file("large.bin"));
copyFileSync("copy1.bin", "copy2.bin");
show("large copies", readFileSync("copy2.bin").equals(large));

const sink = Bun.file("sink.txt").writer({ highWaterMark: 1024 });
show("sink counts bytes", await sink.write("é"), await sink.write(new Uint8Array([33])));
await sink.flush();
show("flushed", read("sink.txt"));
sink.write(" more");
await sink.end();
show("ended", read("sink.txt"));
await Bun.write(Bun.stdout, "straight to standard output\n");
