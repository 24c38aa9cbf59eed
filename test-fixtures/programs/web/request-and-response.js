const failure = async attempt => {
  try {
    await attempt();
  } catch (error) {
    return error.name;
  }
};

const request = new Request("http://shop.example/cart?x=1", { method: "post", headers: { a: "1" }, body: '{"n":1}' });
console.log("request:", request.method, request.url, request.redirect, request.signal.aborted, request.bodyUsed);
console.log("json:", (await request.json()).n, request.bodyUsed, "again:", await failure(() => request.text()));

const derived = new Request(new Request("http://shop.example", { headers: { a: "1" } }), { method: "DELETE" });
console.log("derived:", derived.method, derived.url, derived.headers.get("a"), derived.body);

const empty = new Response();
console.log(
  "empty:",
  empty.status,
  empty.ok,
  empty.body,
  JSON.stringify([empty.statusText, empty.url, await empty.text()]),
);
const json = Response.json({ ok: [1] }, { status: 422, statusText: "Nope" });
console.log(
  "Response.json:",
  json.status,
  json.ok,
  json.statusText,
  json.headers.get("content-type"),
  await json.text(),
);
const moved = Response.redirect("http://shop.example/new", 308);
console.log("redirect:", moved.status, moved.headers.get("location"));
console.log("error:", Response.error().type, Response.error().status);

const bodies = {
  bytes: new Uint8Array([0, 104, 105]).subarray(1),
  blob: new Blob(["a,b"], { type: "text/csv" }),
  params: new URLSearchParams({ q: "a b" }),
};
for (const [kind, body] of Object.entries(bodies)) {
  const response = new Response(body);
  console.log(`${kind} body:`, response.headers.get("content-type"), await response.text());
}
console.log("number body:", await new Response(12).text());
console.log("as bytes:", (await new Response("é").bytes()).join(), (await new Response("é").arrayBuffer()).byteLength);
console.log("bad JSON:", await failure(() => new Response("{").json()));
console.log("bad status:", await failure(() => new Response("", { status: 1000 })));
console.log("bad URL:", await failure(() => new Request("/relative")));
