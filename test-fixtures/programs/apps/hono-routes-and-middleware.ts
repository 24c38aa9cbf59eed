import { Hono } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { HTTPException } from "hono/http-exception";
import { streamSSE } from "hono/streaming";

const books = new Map([["1", { title: "Emma" }]]);
const app = new Hono().use(cors());
app.get("/books/:id", etag(), c => {
  const book = books.get(c.req.param("id"));
  if (!book) throw new HTTPException(404, { message: "no such book" });
  return c.json(book);
});
app.post("/books", async c => {
  books.set("2", await c.req.json());
  setCookie(c, "last", "2", { httpOnly: true });
  return c.json({ id: 2, by: getCookie(c, "user") }, 201);
});
app.get("/feed", c =>
  streamSSE(c, async stream => {
    for (const [id, book] of books) await stream.writeSSE({ id, data: book.title });
  }),
);

const server = Bun.serve({ port: 0, hostname: "127.0.0.1", fetch: app.fetch });
async function call(path: string, header: string, init?: RequestInit) {
  const response = await fetch(new URL(path, server.url), init);
  console.log(
    path,
    response.status,
    `${header}=${response.headers.get(header)}`,
    JSON.stringify(await response.text()),
  );
  return response;
}
const first = await call("/books/1", "access-control-allow-origin");
await call("/books/1", "etag", { headers: { "if-none-match": first.headers.get("etag")! } });
await call("/books/9", "etag");
await call("/books", "set-cookie", { method: "POST", body: '{"title":"Ulysses"}', headers: { cookie: "user=ann" } });
await call("/feed", "content-type");
await server.stop(true);
