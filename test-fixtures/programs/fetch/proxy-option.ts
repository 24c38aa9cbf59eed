// The proxy is a raw socket that answers with the head of the request it was sent.
const origin = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: () => new Response("direct") });
const listener = Bun.listen<string>({
  hostname: "127.0.0.1",
  port: 0,
  data: "",
  socket: {
    data(socket, data) {
      socket.data += data;
      if (socket.data.endsWith("\r\n\r\n")) socket.end(`HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n${socket.data}`);
    },
  },
});
const address = `127.0.0.1:${listener.port}`;
const through = async (proxy: unknown) => (await fetch(`${origin.url}page?x=1`, { proxy } as any)).text();
const firstLine = (head: string) => head.split("\r\n")[0].replace(origin.url.host, "ORIGIN");
const header = (head: string, name: string) => head.match(new RegExp(`^${name}: (.*)`, "im"))?.[1];
const credentials = (head: string) => atob(header(head, "proxy-authorization")!.replace("Basic ", ""));

const plain = await through(`http://${address}`);
console.log("string:", firstLine(plain), "Host is the origin:", header(plain, "host") === origin.url.host);

const withHeaders = await through({ url: `http://${address}`, headers: { "X-Pool": "blue" } });
console.log("object:", firstLine(withHeaders), header(withHeaders, "x-pool"));
console.log("URL object:", firstLine(await through(new URL(`http://${address}`))));
console.log(
  "object without url:",
  await through({ headers: {} }).then(firstLine, error => `${error.name} ${error.code}`),
);

console.log("credentials:", credentials(await through(`http://ann:p%40ss@${address}`)));
const password = "k".repeat(6000);
console.log(
  "long password intact:",
  credentials(await through(`http://ann:${password}@${address}`)) === `ann:${password}`,
);
console.log("not a URL:", await through("not a url").catch(error => error.name));

listener.stop(true);
await origin.stop(true);
