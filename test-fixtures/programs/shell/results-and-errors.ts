import { existsSync } from "node:fs";
import { $ } from "bun";
import { fails, show } from "./_support/report.mjs";

const loud = await $`echo printed and captured`;
show("result", loud.exitCode, Buffer.isBuffer(loud.stdout), loud.text(), loud.stderr.length);
show("quiet", (await $`echo only captured`.quiet()).text());
show("json", await $`echo '{"n": [1, 2]}'`.json());
show("lines", await Array.fromAsync($`printf 'a\n\nb'`.lines()));
show(
  "bytes",
  await $`printf hi`.bytes(),
  await $`printf hi`.arrayBuffer(),
  (await $`printf hi`.blob()).size,
  await $`printf hi`.text("hex"),
);

const failing = ["sh", "-c", "echo '\"some\"'; echo reason >&2; exit 3"];
try {
  await $`${failing}`.quiet();
} catch (error: any) {
  show(
    "ShellError",
    error instanceof $.ShellError,
    error instanceof Error,
    error.name,
    error.exitCode,
    error.json(),
    `${error.stderr}`,
  );
}
show("nothrow", (await $`${failing}`.nothrow().quiet()).exitCode, await $`${failing}`.throws(false).text());
show(
  "the last status counts",
  (await $`false | true`).exitCode,
  (await $`false; true`).exitCode,
  (await $`true | false`.nothrow()).exitCode,
);
const missing = await $`no-such-program`.nothrow().quiet();
show("missing program", missing.exitCode !== 0, missing.stderr.includes("no-such-program"));
$.nothrow();
show("default off", (await $`exit 5`).exitCode, await $`exit 5`.throws(true).catch(error => `threw ${error.exitCode}`));
fails("syntax error", () => $`echo $(`);

const lazy = $`touch started`;
await Bun.sleep(50);
show("starts when awaited", existsSync("started"), (await lazy).exitCode, existsSync("started"));
