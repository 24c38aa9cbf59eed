const cluster = require("node:cluster");
const { once } = require("node:events");
const http = require("node:http");
const net = require("node:net");

const show = (...values) => console.log(JSON.stringify(values));
const get = port =>
  new Promise(done =>
    http.get({ host: "127.0.0.1", port, agent: false }, async reply => done(String(await reply.toArray()))),
  );

async function primary() {
  const busy = net.createServer().listen(0, "127.0.0.1");
  await once(busy, "listening");
  const events = [[], []];
  const workers = ["one", "two"].map(NAME => cluster.fork({ NAME, BUSY: busy.address().port }));
  for (const name of ["fork", "online", "listening"]) cluster.on(name, worker => events[worker.id - 1].push(name));
  const reports = workers.map(worker => once(worker, "message"));
  const addresses = (await Promise.all(workers.map(worker => once(worker, "listening")))).flat();
  const { port } = addresses[0];
  show(events, addresses[1].port === port, addresses[0].address, addresses[0].addressType);
  console.log(JSON.stringify(await Promise.all(reports), ["id", "isWorker", "inherited", "code"]));
  busy.close();
  show([await get(port), await get(port), await get(port), await get(port)].sort());

  workers[0].kill();
  show(await once(workers[0], "exit"), workers[0].isDead());
  console.log(await get(port), await get(port));
  const ended = once(workers[1], "exit");
  await new Promise(done => cluster.disconnect(done));
  show(await ended, workers[1].exitedAfterDisconnect, cluster.workers);
  console.log((await once(net.connect(port, "127.0.0.1"), "error"))[0].code);
}

async function worker() {
  const [{ code }] = await once(net.createServer().listen(Number(process.env.BUSY), "127.0.0.1"), "error");
  http.createServer((_, reply) => reply.end(process.env.NAME)).listen(0, "127.0.0.1");
  process.send({ id: cluster.worker.id, isWorker: cluster.isWorker, inherited: process.env.NODE_UNIQUE_ID, code });
}

if (cluster.isPrimary) primary();
else worker();
