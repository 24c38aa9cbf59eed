import { once } from "node:events";
import fs from "node:fs";
import http2 from "node:http2";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
const text = async stream => (await stream.toArray()).join("");
fs.writeFileSync("letters.txt", "abcdefgh");

const server = http2.createServer({ settings: { maxConcurrentStreams: 2 } });
server.on("stream", (stream, { ":path": path }) => {
  stream.on("error", () => {});
  if (path === "/file") stream.respondWithFile("letters.txt", {}, { offset: 2, length: 3 });
  else if (path === "/refuse") stream.close(http2.constants.NGHTTP2_REFUSED_STREAM);
  else if (path === "/echo") stream.pipe(stream).respond();
  else if (path === "/push") {
    stream.pushStream({ ":path": "/extra" }, (_, pushed) => pushed.end("pushed"));
    stream.end("main");
  } else if (path === "/last") {
    stream.session.close();
    stream.end("goodbye");
  } else stream.end(path);
});
await once(server.listen(0, "127.0.0.1"), "listening");
const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
const get = path => client.request({ ":path": path });

show("limit", (await once(client, "remoteSettings"))[0].maxConcurrentStreams);
show("beyond the limit", await Promise.all(["/1", "/2", "/3", "/4", "/5"].map(path => text(get(path)))));
show("ping", await new Promise(done => client.ping(Buffer.from("12345678"), (_, __, echo) => done(`${echo}`))));
show("file", await text(get("/file")));
show("refused", (await once(get("/refuse"), "error"))[0].message);
const echo = client.request({ ":method": "POST", ":path": "/echo" }).end(Buffer.alloc(300_000, "x"));
show("larger than the windows", (await text(echo)).length);
const [[pushed, promised], main] = await Promise.all([once(client, "stream"), text(get("/push"))]);
show("push", [main, promised[":path"], await text(pushed)]);
for (const headers of [{ connection: "close" }, { ":other": 1 }, { age: [1, 2] }]) {
  try {
    client.request(headers);
  } catch (error) {
    show("bad header", error.code);
  }
}
show("settings", http2.getUnpackedSettings(http2.getPackedSettings({ enablePush: false, maxFrameSize: 20_000 })));
const [[code], last] = await Promise.all([once(client, "goaway"), text(get("/last"))]);
show("goaway", [code, last, client.closed]);
server.close();
