import { Duplex, PassThrough, Readable, Writable } from "node:stream";
import { buffer, json, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { ReadableStream as Imported } from "node:stream/web";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

show("stream/web exports the global", Imported === ReadableStream);
const web = Readable.toWeb(Readable.from([Buffer.from("to "), Buffer.from("web")]));
show("toWeb", [web instanceof ReadableStream, await text(web)]);

const source = new ReadableStream({
  start(c) {
    c.enqueue(Buffer.from('{"n":'));
    c.enqueue(Buffer.from("7}"));
    c.close();
  },
});
show("fromWeb", await json(Readable.fromWeb(source)));

const sunk = [];
const sink = new WritableStream({
  write(chunk) {
    sunk.push(Buffer.from(chunk).toString());
  },
  close() {
    sunk.push("closed");
  },
});
await pipeline(Readable.from(["a", "b"]), Writable.fromWeb(sink));
show("Writable.fromWeb", sunk);

const through = new PassThrough();
const writer = Writable.toWeb(through).getWriter();
const collected = buffer(through);
await writer.write(Uint8Array.of(1, 2));
await writer.close();
show("Writable.toWeb", [...(await collected)]);

const doubler = Duplex.fromWeb(new TransformStream({ transform: (n, c) => c.enqueue(n * 2) }), { objectMode: true });
show("Duplex.fromWeb", await Readable.from([1, 2, 3]).pipe(doubler).toArray());
const broken = new ReadableStream({
  pull(c) {
    c.error(new Error("upstream"));
  },
});
show("errors cross over", await text(Readable.fromWeb(broken)).catch(e => e.message));
