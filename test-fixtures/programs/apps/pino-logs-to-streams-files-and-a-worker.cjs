const pino = require("pino");
const fs = require("node:fs");
const { once } = require("node:events");

const options = {
  base: null,
  timestamp: false,
  redact: ["user.password"],
  serializers: { err: e => ({ type: e.name, message: e.message }) },
};

async function main() {
  const log = pino(options, pino.destination({ dest: 1, sync: true }));
  log.debug("below the level");
  log.info({ user: { name: "ann", password: "hunter" } }, "signed in after %d tries", 2);
  const cyclic = { id: 10n };
  cyclic.self = cyclic;
  log.child({ request: "r1" }).warn({ cyclic }, "odd payload");
  log.error(new RangeError("out of stock"));

  const file = pino.destination({ dest: "logs/app.log", mkdir: true, sync: false });
  await once(file, "ready");
  pino(options, file).info("buffered to a file");
  file.end();
  await once(file, "close");
  console.log("file:", fs.readFileSync("logs/app.log", "utf8").trim());

  const transport = pino.transport({ target: "pino/file", options: { destination: "logs/worker.log" } });
  await once(transport, "ready");
  transport.ref();
  pino(options, transport).info({ n: 1 }, "written by a worker thread");
  transport.end();
  await once(transport, "close");
  console.log("transport:", fs.readFileSync("logs/worker.log", "utf8").trim());
}
main();
