// When the client goes away, the request's signal fires and a streaming body is cancelled.
const [arrived, aborted, cancelled] = [0, 1, 2].map(() => Promise.withResolvers<unknown>());
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  routes: {
    "/wait": async ({ signal }) => {
      signal.onabort = () => aborted.resolve(signal.reason.name);
      arrived.resolve(signal.aborted);
      await aborted.promise;
      return new Response("too late");
    },
    "/feed": () =>
      new Response(
        new ReadableStream({
          start: controller => controller.enqueue(new TextEncoder().encode("event")),
          cancel: () => cancelled.resolve("cancelled"),
        }),
      ),
    "/": new Response("still serving"),
  },
});

const waiting = new AbortController();
const outcome = fetch(`${server.url}wait`, { signal: waiting.signal }).catch(error => error.name);
console.log("aborted on arrival:", await arrived.promise);
waiting.abort();
console.log("client:", await outcome, "server:", await aborted.promise);

const reading = new AbortController();
const feed = await fetch(`${server.url}feed`, { signal: reading.signal });
console.log("first chunk:", new TextDecoder().decode((await feed.body!.getReader().read()).value));
reading.abort();
console.log("server's stream:", await cancelled.promise);

console.log("afterwards:", await (await fetch(server.url)).text());
await server.stop(true);
