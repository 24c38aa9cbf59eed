// reload() swaps handlers in place; stop() lets requests finish, stop(true) does not.
const local = { port: 0, hostname: "127.0.0.1" };
const get = (url: URL | string) =>
  fetch(url, { keepalive: false }).then(
    response => response.text(),
    () => "failed",
  );
function held() {
  const [arrived, answer] = [Promise.withResolvers<void>(), Promise.withResolvers<Response>()];
  return {
    arrived: arrived.promise,
    finish: answer.resolve,
    fetch: () => {
      arrived.resolve();
      return answer.promise;
    },
  };
}

const server = Bun.serve({ ...local, routes: { "/old": new Response("old route") }, fetch: () => new Response("one") });
const { href } = server.url;
console.log("before reload:", await get(href), "|", await get(`${href}old`));
server.reload({ routes: { "/new": new Response("new route") }, fetch: () => new Response("two") });
console.log("after reload:", await get(`${href}old`), "|", await get(`${href}new`));

const slow = held();
server.reload({ fetch: slow.fetch });
const inFlight = get(href);
await slow.arrived;
console.log("pending requests:", server.pendingRequests);
const stopped = server.stop();
console.log("new connection while stopping:", await get(href));
slow.finish(new Response("finished"));
console.log("request in flight:", await inFlight);
await stopped;

const never = held();
const abrupt = Bun.serve({ ...local, fetch: never.fetch });
const cut = get(abrupt.url);
await never.arrived;
abrupt.stop(true);
console.log("after stop(true):", await cut);

Bun.serve({ ...local, fetch: never.fetch }).unref();
console.log("an unreferenced server does not hold the process");
