import { Elysia, t } from "elysia";

const app = new Elysia()
  .state("visits", 0)
  .derive(({ headers }) => ({ caller: headers["x-caller"] ?? "nobody" }))
  .onError(({ code, status }) => (code === "VALIDATION" ? status(422, "invalid") : undefined))
  .get("/hello", ({ caller, store }) => `hello ${caller} #${++store.visits}`)
  .group("/pets", pets =>
    pets
      .get("/:id", ({ params }) => ({ id: Number(params.id) }), {
        params: t.Object({ id: t.String({ pattern: "^[0-9]+$" }) }),
      })
      .post("/", ({ body, status }) => status(201, { saved: body }), {
        body: t.Object({ name: t.String({ minLength: 2 }) }),
      }),
  )
  .listen({ port: 0, hostname: "127.0.0.1" });

async function call(path: string, body?: unknown) {
  const response = await fetch(`http://127.0.0.1:${app.server!.port}${path}`, {
    method: body ? "POST" : "GET",
    body: body ? JSON.stringify(body) : undefined,
    headers: { "content-type": "application/json", "x-caller": "vet" },
  });
  console.log(path, response.status, await response.text());
}
await call("/hello");
await call("/hello");
await call("/pets/12");
await call("/pets/twelve");
await call("/pets/", { name: "Rex" });
await call("/pets/", { name: "R" });
await call("/nowhere");
await app.stop(true);
