// A name that starts with NUL is in Linux's abstract namespace: there is no file.
import { readdirSync } from "node:fs";

const name = `conformance-${process.pid}-${Math.random()}`;
const unix = `\0${name}`;
const start = (label: string) =>
  Bun.serve({ unix, fetch: request => new Response(`${label} ${new URL(request.url).pathname}`) });
const get = () =>
  fetch("http://localhost/by-fetch", { unix, keepalive: false }).then(
    response => response.text(),
    () => "failed",
  );

const server = start("first");
console.log("files:", readdirSync(".").filter(file => file.includes(name)).length);
console.log("fetch:", await get());
const curl = Bun.spawn(["curl", "-s", "--abstract-unix-socket", name, "http://localhost/by-curl"]);
console.log("curl:", await new Response(curl.stdout).text());
try {
  start("rival");
} catch (error: any) {
  console.log("name in use:", error.code);
}

await server.stop(true);
console.log("after stop:", await get());
const successor = start("second");
console.log("name is free again:", await get());
await successor.stop(true);
