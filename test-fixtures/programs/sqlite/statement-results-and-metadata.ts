import { Database, Statement } from "bun:sqlite";
import { show } from "./_support/report.mjs";

const db = new Database();
db.run("create table tools (id integer primary key, name varchar(20), kilos real, tag blob)");
const add = db.query("insert into tools (name, kilos, tag) values (?, ?, ?)");
show("run", add.run("awl", 0.1, new Uint8Array([7])), add.run("maul", 4, null), add.run("rasp", 0.3, null));
show("get on a write", add.get("file", 0.2, null));

const light = db.query("select * from tools where kilos < $limit order by id");
show("is a Statement", light instanceof Statement);
show("get", light.get({ $limit: 1 }));
show("all", light.all({ $limit: 0.25 }));
show("last bindings are kept", light.all().length, light.toString());
show("values", light.values({ $limit: 0.25 }));
show("no rows", light.get({ $limit: 0 }), light.all({ $limit: 0 }), light.values({ $limit: 0 }));
show("metadata", light.columnNames, light.paramsCount, add.columnNames, add.paramsCount);

const first = db.query("select id, name, kilos, tag, null as absent from tools where id = 1");
show("raw", db.query("select name, tag from tools where id < 3").raw());
show("columnTypes", first.columnTypes);
show("declaredTypes", first.get() && first.declaredTypes);
show("repeated column name", db.query("select 1 as a, 2 as a").get(), db.query("select 1 as a, 2 as a").values());
show("returning", db.query("delete from tools where id = 4 returning name").all());

const names = db.query("select name from tools order by id");
for (const row of names.iterate()) {
  show("iterate, then break", row);
  break;
}
show("iterate starts over", [...names]);

class Tool {
  constructor() {
    throw new Error("as() must not construct");
  }
  get label() {
    return `${(this as any).name}/${(this as any).kilos}`;
  }
}
const tools = db.query("select name, kilos from tools").as(Tool);
show(
  "as",
  tools.get() instanceof Tool,
  tools.all().map(tool => tool.label),
  [...tools.iterate()][2].label,
);
