import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { measure } from "./measure.js";

const folder = mkdtempSync(`${tmpdir()}/bench`),
  text = "line of text\n".repeat(300);
for (let i = 0; i < 100; i++) writeFileSync(`${folder}/${i}.txt`, text);

await measure(async () => {
  let bytes = 0;
  for (let i = 0; i < 100; i++) {
    const path = `${folder}/${i}.txt`;
    bytes += statSync(path).size + readFileSync(path, "utf8").length + (await Bun.file(path).text()).length;
  }
  return bytes;
});
rmSync(folder, { recursive: true });
