import Fastify from "fastify";

const app = Fastify({ forceCloseConnections: true });
app.decorateRequest("user", "");
app.addHook("onSend", async (request, reply) => {
  reply.header("x-route", request.routeOptions.url ?? "none");
});
app.post(
  "/users",
  {
    schema: {
      body: {
        type: "object",
        required: ["name"],
        properties: { name: { type: "string" }, age: { type: "integer", default: 18 } },
      },
      response: { 200: { type: "object", properties: { name: { type: "string" }, age: { type: "integer" } } } },
    },
  },
  async request => ({ ...request.body, password: "never serialised" }),
);
await app.register(
  async admin => {
    admin.addHook("preHandler", async (request, reply) => {
      if (!request.headers.authorization) return reply.code(401).send({ denied: true });
      request.user = request.headers.authorization;
    });
    admin.get("/me/:tab", async request => ({ user: request.user, tab: request.params.tab }));
  },
  { prefix: "/admin" },
);

const base = await app.listen({ port: 0, host: "127.0.0.1" });
async function call(path, init) {
  const response = await fetch(base + path, init);
  console.log(path, response.status, response.headers.get("x-route"), await response.text());
}
const post = body => ({ method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
await call("/users", post({ name: "Io" }));
await call("/users", post({ age: 3 }));
await call("/admin/me/keys");
await call("/admin/me/keys", { headers: { authorization: "root" } });
await call("/absent");
const injected = await app.inject({ method: "POST", url: "/users", payload: { name: "Eve", age: "41" } });
console.log("inject", injected.statusCode, injected.body);
await app.close();
