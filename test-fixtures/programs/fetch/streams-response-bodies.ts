// The server is a raw socket, so the test decides how the body is framed and when each part is sent.
let peer: Bun.Socket;
let opening = "";
const listener = Bun.listen({
  hostname: "127.0.0.1",
  port: 0,
  socket: {
    data(socket) {
      peer = socket;
      socket.write(`HTTP/1.1 200 All Good\r\nConnection: close\r\n${opening}`);
    },
  },
});
const start = (text: string) => {
  opening = text;
  return fetch(`http://127.0.0.1:${listener.port}/`);
};
const next = async (reader: any) => {
  const { value, done } = await reader.read();
  return done ? "<end>" : new TextDecoder().decode(value);
};

const chunked = await start("Transfer-Encoding: chunked\r\nX-Twice: a\r\nX-Twice: b\r\n\r\n");
console.log("headers come before the body:", chunked.status, chunked.statusText, chunked.headers.get("x-twice"));
const reader = chunked.body!.getReader();
for (const frame of ["3\r\none\r\n", "3;note=x\r\ntwo\r\n", "0\r\n\r\n"]) {
  peer!.write(frame);
  console.log("chunked:", await next(reader));
}

const sized = await start("Content-Length: 8\r\n\r\nhalf");
const copy = sized.clone();
peer!.write("full");
console.log("by length, and its clone:", await sized.text(), await copy.text());

const unframed = await start("\r\nuntil ");
peer!.end("closed");
console.log("by closing:", await unframed.text());

const cut = await start("Content-Length: 100\r\n\r\nshort");
peer!.end();
console.log("cut short:", await cut.text().catch(error => error.code));
listener.stop(true);
