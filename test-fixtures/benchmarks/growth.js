// Times one kind of work at one size: `growth.js KIND SIZE` prints milliseconds.
import { Database } from "bun:sqlite";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const size = Number(process.argv[3]);
const indexes = Array.from({ length: size }, (_, index) => index);

/** A binary tree of modules, in which each also imports the same one. */
function writeModules(extension, source) {
  const folder = mkdtempSync(join(tmpdir(), "growth-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  for (const index of indexes) {
    const imports = [2 * index + 1, 2 * index + 2, size - 1].filter(other => other > index && other < size);
    writeFileSync(join(folder, `${index}.${extension}`), source(imports.map(other => `"./${other}.${extension}"`)));
  }
  return join(folder, `0.${extension}`);
}

const PREPARE = {
  "es-modules"() {
    const entry = writeModules("mjs", paths => `${paths.map(path => `import ${path};`).join("")} export default 1;`);
    return () => import(entry);
  },
  "commonjs-modules"() {
    const entry = writeModules("cjs", paths => `module.exports = [${paths.map(path => `require(${path})`)}];`);
    return () => require(entry);
  },
  async connections() {
    const server = createServer(socket => socket.pipe(socket)).listen(0, "127.0.0.1");
    await once(server, "listening");
    return async () => {
      const sockets = [];
      for (const _ of indexes) {
        sockets.push(connect(server.address().port, "127.0.0.1"));
        await once(sockets.at(-1), "connect");
      }
      await Promise.all(sockets.map(socket => once(socket.end("ping").resume(), "close")));
      server.close();
    };
  },
  rows() {
    const database = new Database(":memory:");
    database.run("CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT)");
    const insert = database.prepare("INSERT INTO item VALUES (?, ?)");
    return database.transaction(() => {
      for (const index of indexes) insert.run(index, `item ${index}`);
      return database.query("SELECT * FROM item").all();
    });
  },
  timers: () => () =>
    new Promise(done => {
      let waiting = size / 2;
      const timers = indexes.map(index => setTimeout(() => --waiting === 0 && done(), index % 7));
      for (let index = 0; index < size; index += 2) clearTimeout(timers[index]);
    }),
};

const work = await PREPARE[process.argv[2]]();
const start = performance.now();
await work();
console.log(String(performance.now() - start));
