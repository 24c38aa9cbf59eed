// Looking at .body does not spoil clone(): both copies stay unlocked and readable.
const streamOf = (...parts) =>
  new ReadableStream({
    start(controller) {
      for (const part of parts) controller.enqueue(new TextEncoder().encode(part));
      controller.close();
    },
  });
const makers = {
  Response: body => new Response(body, { headers: { tag: "original" } }),
  Request: body => new Request("http://shop.example/", { method: "PUT", body, headers: { tag: "original" } }),
};

for (const [name, make] of Object.entries(makers)) {
  for (const body of ["a string", streamOf("a ", "stream")]) {
    const original = make(body);
    console.log(`${name} body is a stream:`, original.body instanceof ReadableStream);
    const copy = original.clone();
    copy.headers.set("tag", "copy");
    console.log("  locked:", original.body.locked, copy.body.locked, "used:", original.bodyUsed, copy.bodyUsed);
    const third = original.clone();
    console.log("  texts:", JSON.stringify([await original.text(), await copy.text(), await third.text()]));
    console.log("  tags:", original.headers.get("tag"), copy.headers.get("tag"));
  }
}
