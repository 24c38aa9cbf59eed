const { SourceMap } = require("node:module");
const { inspect } = require("node:util");

const { header, javascriptStack, sharedObjects } = process.report.getReport(new RangeError("why"));
console.log(header.processId === process.pid, header.trigger, javascriptStack.message, sharedObjects.length > 0);
console.log(
  process.binding("uv").errname(-2),
  process.binding("constants").fs.O_RDWR,
  "fs" in process.binding("natives"),
);

const map = new SourceMap({ version: 3, sources: ["a.ts"], names: ["x"], mappings: "AAAA,IAgBIA;;EADFA" });
console.log(JSON.stringify([map.findEntry(0, 9), map.findOrigin(3, 5)]));
console.log(JSON.stringify(inspect(/^(?<a>[b-d]{1,2})\k<a>|./u, { colors: true })));

for (const call of [() => process.setgroups([true]), () => process.execve("/bin/sh", ["\0"])]) {
  try {
    call();
  } catch (error) {
    console.log(error.code);
  }
}
process.execve("/bin/sh", ["sh", "-c", 'echo "replaced $GIVEN"'], { GIVEN: "whole" });
