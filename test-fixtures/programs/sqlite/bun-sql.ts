import { SQL } from "bun";
import { settle, show } from "./_support/report.mjs";

const sql = new SQL("sqlite://shop.db?mode=rwc");
show("client", sql instanceof SQL, sql.options.adapter, sql.options.filename, (await sql.connect()) === sql);
async function run(label, query) {
  await settle(label, async () => {
    const rows = await query;
    return [rows, rows.command, rows.count, rows.lastInsertRowid, rows.affectedRows];
  });
}
await run(
  "script",
  sql`create table item (id integer primary key, name unique, "od""d" default 7); create table log (line)`,
);
await run("one row", sql`insert into item ${sql({ name: "'; drop table item; --", 'od"d': undefined })}`);
await run("rows", sql`insert into item ${sql([{ name: "b", extra: 1 }, { name: "c" }], "name")} returning id`);
await run("update", sql`update item set ${sql({ 'od"d': 1 })} where id in ${sql([2, 3])}`);
await run("upsert", sql`insert into item ${sql({ name: "b" })} on conflict (name) do update set ${sql({ 'od"d': 2 })}`);
await run(
  "fragments",
  sql`select * from ${sql("main.item")} where id in ${sql([{ n: 1 }, { n: 2 }], "n")} ${sql`and id > ${0}`}${sql``}`,
);
await run("values", sql`select ${undefined}, ${true}, ${sql.json({ a: 1 })}`.values());
await run("raw", sql`select 'a'`.raw());
await run("unsafe", sql.unsafe("select :x as x", { ":x": 1 }));
await Bun.write("query.sql", "select ? as answer");
await run("file", sql.file("query.sql", [42]));
await run("constraint", sql`insert into item (name) values (${"b"})`);
await run("an object is no value", sql`select ${{ a: 1 }}`);
await run("a misplaced helper", sql`select ${sql({ a: 1 })}`);
await run("not a template", sql("select 1"));
await run("cancelled", sql`select 1`.cancel());
show(
  "error class",
  await sql`select nothing`.catch(error => error instanceof SQL.SQLiteError && error instanceof SQL.SQLError),
);

sql`insert into log values ('never awaited')`;
await settle("savepoint", () =>
  sql.begin(async transaction => {
    await transaction`insert into log values ('kept')`;
    await transaction
      .savepoint(async inner => {
        await inner`insert into log values ('undone')`;
        throw new Error("undo");
      })
      .catch(() => {});
    return [transaction`select line from log`, 5];
  }),
);
const writers = ["first", "second"].map(line =>
  sql.begin("immediate", async transaction => {
    await transaction`insert into log values (${line})`;
    await Bun.sleep(1);
    if (line === "first") throw new RangeError("roll back");
  }),
);
await Promise.allSettled(writers);
show("one at a time", await sql`select line from log`.values());

const started = Promise.withResolvers();
const doomed = sql.begin(async () => {
  started.resolve();
  await Bun.sleep(5);
  throw new Error("roll back");
});
await started.promise;
await Promise.allSettled([doomed, sql`insert into log values ('bystander')`]);
show("a write beside a transaction", await sql`select count(*) from log where line = 'bystander'`.values());

await sql.close();
await run("closed", sql`select 1`);
await run("no folder", new SQL("sqlite://absent/x.db")`select 1`);
await using styled = new SQL({ adapter: "sqlite", transform: SQL.camel, safeIntegers: true });
await styled`create table t (first_name)`;
await styled`insert into t ${styled({ firstName: 1 })}`;
show("names", await styled`select * from t`);
