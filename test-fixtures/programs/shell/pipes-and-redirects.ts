import { readFileSync } from "node:fs";
import { $ } from "bun";
import { show } from "./_support/report.mjs";

const noisy = ["sh", "-c", "echo out; echo err >&2"],
  file = (name: string) => readFileSync(name, "utf8");
const streams = async (command: $.ShellPromise) => {
  const { stdout, stderr } = await command.quiet();
  return [`${stdout}`, `${stderr}`];
};
show("pipe", await $`printf 'b\na\nb\n' | sort | uniq | tr a-z A-Z`.text());
show("separate", await streams($`${noisy}`));
show("2>&1", await streams($`${noisy} 2>&1`));
show("1>&2", await streams($`echo moved 1>&2`));
show("2>&1 into a pipe", await $`${noisy} 2>&1 | wc -l`.text());
show("2>", await streams($`${noisy} 2> err.txt`), file("err.txt"));
show("&>", await streams($`${noisy} &> both.txt`), file("both.txt"));
await $`echo lost > log.txt; echo first > log.txt; echo second >> log.txt; ${noisy} &>> log.txt`;
show("> and >>", file("log.txt"));
show("<", await $`wc -l < log.txt`.text());

for (const source of [Buffer.from("buffer"), new Blob(["blob"]), new Response("response"), Bun.file("err.txt")]) {
  show("from an object", await $`cat < ${source}`.text());
}
const buffer = Buffer.alloc(6, ".");
await $`echo hey > ${buffer}; echo saved > ${Bun.file("object.txt")}; echo named > ${"with space.txt"}`;
show("to objects", `${buffer}`, file("object.txt"), file("with space.txt"));
show("large pipe", await $`head -c 2000000 /dev/zero | cat | wc -c`.text());
