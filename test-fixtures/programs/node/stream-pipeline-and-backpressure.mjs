import { once } from "node:events";
import { PassThrough, Readable, Transform, Writable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const received = [];
const upper = new Transform({
  transform(chunk, _, done) {
    done(null, chunk.toString().toUpperCase());
  },
  flush(done) {
    done(null, "END");
  },
});
await pipeline(
  Readable.from(["ab", "cd"]),
  upper,
  async function* (source) {
    let all = "";
    for await (const chunk of source) all += chunk;
    yield `<${all}>`;
  },
  new Writable({
    write(chunk, _, done) {
      received.push(String(chunk));
      done();
    },
  }),
);
show("pipeline", received);

const slow = new Writable({
  highWaterMark: 4,
  write(_chunk, _, done) {
    setImmediate(done);
  },
});
show("write results", [slow.write("ab"), slow.write("cd"), slow.writableNeedDrain, slow.writableLength]);
await once(slow, "drain");
show("after drain", slow.writableLength);
await finished(slow.end());
show("write after end", await new Promise(resolve => slow.on("error", () => {}).write("x", e => resolve(e.code))));

const batching = new Writable({
  writev(chunks, done) {
    show(
      "corked batch",
      chunks.map(c => String(c.chunk)),
    );
    done();
  },
});
batching.cork();
batching.write("1");
batching.write("2");
batching.uncork();

const endless = new Readable({
  read() {
    this.push("x");
  },
});
const failing = new Writable({
  write(_chunk, _, done) {
    done(new Error("disk full"));
  },
});
show("failure", await pipeline(endless, new PassThrough(), failing).catch(e => e.message));
show("source destroyed", endless.destroyed);
const cut = new PassThrough();
setImmediate(() => cut.destroy());
show("cut short", await finished(cut).catch(e => e.code));
show(
  "operators",
  await Readable.from([1, 2, 3, 4, 5])
    .filter(n => n % 2)
    .map(async n => n * n)
    .take(2)
    .toArray(),
);
