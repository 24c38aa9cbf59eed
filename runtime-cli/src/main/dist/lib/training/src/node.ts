import { AsyncLocalStorage } from "node:async_hooks";
import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, promises, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { format } from "node:util";

export async function useBuiltins(): Promise<unknown[]> {
  const file = join(process.cwd(), "written.txt");
  writeFileSync(file, Buffer.from(createHash("sha256").update(randomUUID()).digest("hex")).toString("base64"));
  const stream = Readable.from([await promises.readFile(file), await Bun.file(file).bytes()]);
  await once(stream.resume(), "end");
  await new AsyncLocalStorage().run(1, () => new Promise(done => setTimeout(done, 1)));
  process.stdout.write(format("%s %o\n", homedir(), { pid: process.pid, env: process.env.TRAINED }));
  const text = new TextDecoder().decode(new TextEncoder().encode(readFileSync(file, "utf8")));
  return [text, existsSync(file), statSync(file).size, readdirSync("."), new Map([[1n, new URL(import.meta.url)]])];
}
