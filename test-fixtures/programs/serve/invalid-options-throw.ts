// Bad options are an exception, never a crash.
const fetch = () => new Response("ok");
const local = { port: 0, hostname: "127.0.0.1" };
const running = Bun.serve({ ...local, fetch });

const attempts: Record<string, unknown> = {
  "no options": undefined,
  "a number": 5,
  "no handler": { ...local },
  "fetch is not a function": { ...local, fetch: "hello" },
  "error is not a function": { ...local, fetch, error: 1 },
  "websocket is not an object": { ...local, fetch, websocket: 1 },
  "tls key is a number": { ...local, fetch, tls: { key: 1 } },
  "route without a slash": { ...local, routes: { home: fetch } },
  "route is a number": { ...local, routes: { "/": 1 } },
  "both unix and hostname": { hostname: "127.0.0.1", unix: "both.sock", fetch },
  "socket in a missing folder": { unix: "absent/server.sock", fetch },
  "port in use": { ...local, port: running.port, fetch },
  "a getter that throws": {
    ...local,
    get fetch() {
      throw new RangeError("from the getter");
    },
  },
};
for (const [label, options] of Object.entries(attempts)) {
  try {
    Bun.serve(options as any).stop();
    console.log(`${label}: accepted`);
  } catch (error: any) {
    console.log(`${label}:`, error.name, error.code);
  }
}
await running.stop();
