import fs from "node:fs";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const mode = path => (fs.statSync(path).mode & 0o777).toString(8);

process.umask(0o022);
fs.mkdirSync("kit/bin", { recursive: true, mode: 0o750 });
fs.writeFileSync("kit/bin/tool", "#!/bin/sh\n", { mode: 0o777 });
fs.writeFileSync("kit/scratch.tmp", "junk");
show("modes after umask", [mode("kit/bin"), mode("kit/bin/tool"), mode("kit/scratch.tmp")]);
fs.chmodSync("kit/scratch.tmp", 0o600);
show("executable", [
  await fs.promises.access("kit/bin/tool", fs.constants.X_OK).then(() => true),
  await fs.promises.access("kit/scratch.tmp", fs.constants.X_OK).catch(e => e.code),
]);

const large = Buffer.alloc(1_500_000, "abcdefg");
fs.writeFileSync("large", large);
fs.copyFileSync("large", "copy");
show("large copy is equal", fs.readFileSync("copy").equals(large));
await fs.promises.copyFile("kit/bin/tool", "copy");
show("overwriting copy", [fs.readFileSync("copy", "utf8"), mode("copy")]);
show("exclusive copy", await fs.promises.copyFile("large", "copy", fs.constants.COPYFILE_EXCL).catch(e => e.code));

fs.symlinkSync("bin/tool", "kit/shortcut");
show("symlink", [
  fs.readlinkSync("kit/shortcut"),
  fs.lstatSync("kit/shortcut").isSymbolicLink(),
  fs.statSync("kit/shortcut").isFile(),
]);
show("realpath", fs.realpathSync("kit/shortcut"));
fs.linkSync("copy", "hard");
show("hard link", [fs.statSync("hard").nlink, fs.statSync("hard").ino === fs.statSync("copy").ino]);
fs.utimesSync("copy", 1_000_000_000, new Date("2015-03-04T05:06:07Z"));
show("times", [fs.statSync("copy").atimeMs, fs.statSync("copy").mtime]);

fs.cpSync("kit", "clone", { recursive: true, verbatimSymlinks: true, filter: source => !source.endsWith(".tmp") });
show("cp", [
  fs.readdirSync("clone", { recursive: true }).sort(),
  fs.readlinkSync("clone/shortcut"),
  mode("clone/bin/tool"),
]);
show("cp without recursive", await fs.promises.cp("kit", "other").catch(e => e.code));
