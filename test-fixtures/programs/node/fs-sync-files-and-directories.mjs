import fs from "node:fs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

fs.mkdirSync("shelf/top/left", { recursive: true });
fs.writeFileSync("shelf/top/note.txt", "café\n");
fs.appendFileSync("shelf/top/note.txt", new Uint8Array([111, 107]));
show("text", fs.readFileSync("shelf/top/note.txt", "utf8"));
show("hex", fs.readFileSync("shelf/top/note.txt", { encoding: "hex" }));
show("is a Buffer", Buffer.isBuffer(fs.readFileSync("shelf/top/note.txt")));
const stat = fs.statSync("shelf/top/note.txt");
show("stat", [stat.size, stat.isFile(), stat.isDirectory(), stat.nlink, stat.mtime instanceof Date]);
show("bigint size", typeof fs.statSync("shelf/top/note.txt", { bigint: true }).size);
show("absent stat", fs.statSync("nothing", { throwIfNoEntry: false }) === undefined);
show("recursive listing", fs.readdirSync("shelf", { recursive: true }).sort());
show(
  "entries",
  fs
    .readdirSync("shelf/top", { withFileTypes: true })
    .map(e => `${e.parentPath}|${e.name}|${e.isFile()}`)
    .sort(),
);

const fd = fs.openSync("shelf/record.bin", "w+");
show("written", [fs.writeSync(fd, "0123456789"), fs.writeSync(fd, Buffer.from("ab"), 0, 2, 4)]);
const window = Buffer.alloc(6, ".");
show("positional read", [fs.readSync(fd, window, 1, 4, 3), window.toString()]);
fs.ftruncateSync(fd, 5);
show("truncated size", fs.fstatSync(fd).size);
fs.closeSync(fd);

fs.renameSync("shelf/record.bin", "shelf/top/left/record.bin");
show("renamed", [fs.existsSync("shelf/record.bin"), fs.readFileSync("shelf/top/left/record.bin", "latin1")]);
show("mkdtemp", /^shelf\/tmp-\w{6}$/.test(fs.mkdtempSync("shelf/tmp-")));
fs.rmSync("shelf", { recursive: true });
fs.rmSync("shelf", { force: true });
show("removed", !fs.existsSync("shelf"));
