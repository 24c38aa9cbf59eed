import { writeFileSync } from "node:fs";
import { show } from "./_support/report.mjs";

writeFileSync(
  "child.js",
  `
  process.on("message", message => process.send({ echo: message }));
  process.on("disconnect", () => { process.exitCode = 7; });
  process.send("ready");
`,
);
for (const serialization of ["advanced", "json"] as const) {
  let deliver: (message: any) => void;
  const next = () => new Promise<any>(resolve => (deliver = resolve));
  const child = Bun.spawn([process.execPath, "child.js"], { serialization, ipc: message => deliver(message) });
  show(serialization, await next());
  const echo = async (message: unknown) => {
    child.send(message);
    return (await next()).echo;
  };
  show("plain", await echo({ list: [1, "é\n", null], nested: { ok: true } }));
  const rich = await echo({ when: new Date(0), map: new Map([[1, 2]]) });
  show("rich", rich.when instanceof Date, rich.map instanceof Map);
  show("large", (await echo("x".repeat(500_000))).length);
  child.disconnect();
  show("exit after disconnect", await child.exited);
}
show("no channel here", typeof process.send);
