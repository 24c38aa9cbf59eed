import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database();
const rows = (sql: string, ...params: any[]) => db.query(sql).values(...params);
db.run("create virtual table pages using fts5 (title, body, tokenize = 'porter unicode61')");
const pages = [
  ["Bread", "kneading dough and baking loaves"],
  ["Café", "they bake croissants daily"],
  ["Tea", "boil water"],
];
for (const page of pages) db.run("insert into pages values (?, ?)", page);
show("stemmed match", rows("select title from pages where pages match ? order by title", "baked"));
show("accents fold", rows("select title from pages where pages match ?", "title:cafe"));
show("highlight", rows("select highlight(pages, 1, '[', ']') from pages where pages match 'wat*'"));
attempt("bad match syntax", () => rows("select * from pages where pages match 'AND'"));

const order = JSON.stringify({ who: { name: "Ada" }, counts: [3, 1, 2] });
show("json paths", rows("select ?1 ->> '$.who.name', ?1 -> '$.counts', json_array_length(?1, '$.counts')", order));
show("json_set", rows("select json_set(?, '$.counts[#]', 9)", order));
show("jsonb", rows("select typeof(jsonb(?1)), json(jsonb(?1)) = ?1", order));
show("running total", rows("select value, sum(value) over (order by key) from json_each(?, '$.counts')", order));
show(
  "recursive",
  rows("with recursive p(n) as (select 1 union all select n * 2 from p where n < 20) select group_concat(n) from p"),
);
show("math and dates", rows("select sqrt(16), pow(2, 10), date('2024-01-31', '+30 days')"));
