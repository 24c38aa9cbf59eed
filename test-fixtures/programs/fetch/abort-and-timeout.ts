let requests = 0;
let onRequest = () => {};
const server = Bun.serve({
  port: 0,
  hostname: "127.0.0.1",
  fetch(request) {
    requests++;
    onRequest();
    if (request.url.endsWith("/partial")) return new Response(new ReadableStream({ start: c => c.enqueue("start") }));
    if (request.url.endsWith("/whole")) return new Response("whole");
    return new Promise(() => {});
  },
});
const outcome = (attempt: Promise<unknown>) =>
  attempt.then(
    () => "resolved",
    error => error.name ?? error,
  );

console.log(
  "already aborted:",
  await outcome(fetch(server.url, { signal: AbortSignal.abort() })),
  "requests:",
  requests,
);

for (const reason of [undefined, "my own reason"]) {
  const controller = new AbortController();
  onRequest = () => controller.abort(reason);
  console.log("while waiting:", await outcome(fetch(new Request(server.url, { signal: controller.signal }))));
}
console.log("timeout:", await outcome(fetch(server.url, { signal: AbortSignal.timeout(50) })));

const midway = new AbortController();
const partial = await fetch(`${server.url}partial`, { signal: midway.signal });
const reading = outcome(partial.text());
midway.abort();
console.log("during the body:", partial.status, await reading);

const late = new AbortController();
const text = await (await fetch(`${server.url}whole`, { signal: late.signal })).text();
late.abort();
console.log("after the end:", text);
server.stop(true);
