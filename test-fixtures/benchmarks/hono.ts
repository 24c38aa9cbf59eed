const began = Date.now();
const { Hono } = await import("hono");
const imported = Date.now();

const app = new Hono();
app.use(async (context, next) => {
  await next();
  context.header("X-Served-By", "hono");
});
app.get("/:name", context => context.json({ hello: context.req.param("name") }));
console.log(`${Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: app.fetch }).port}\n${began} ${imported}`);
