import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const source = Database.open(":memory:");
source.exec('create table moons (name text, km integer); insert into moons values ("Io", 3643), ("Titan", 5150)');
const image = source.serialize();
show(
  "image",
  Buffer.isBuffer(image),
  image.length,
  image.toString("latin1", 0, 15),
  image.equals(source.serialize("main")),
);

const rows = (db: Database) => db.query("select * from moons").values();
const write = (db: Database) => db.run("insert into moons values ($name, 1)", { name: "Pan" } as any).changes;
show("constructor", rows(new Database(image as any)));
show("Uint8Array", rows(Database.deserialize(new Uint8Array(image))));
attempt("ArrayBuffer", () => rows(Database.deserialize(new Uint8Array(image).buffer)));
attempt("isReadOnly true", () => write(Database.deserialize(image, true)));
attempt("isReadOnly false", () => write(Database.deserialize(image, false)));
attempt("readonly option", () => write(Database.deserialize(image, { readonly: true, strict: true })));
show("safeIntegers option", rows(Database.deserialize(image, { safeIntegers: true })));

const copy = Database.deserialize(image, { strict: true });
const count = copy.prepare("select count(*) as n from moons");
write(copy);
show("strict option", rows(copy).at(-1), count.get());
for (let i = 0; i < 300; i++) copy.run("insert into moons values (?, ?)", ["x".repeat(1000), i]);
show("grows", count.get(), copy.serialize().length > 300_000, copy.query("pragma integrity_check").get());
show("source and image untouched", rows(source).length, image.equals(source.serialize()));
const independent = Database.deserialize(image);
image.fill(0);
show("owns its bytes", rows(independent).length);

source.run("attach ':memory:' as extra; create table extra.moons as select 'Moon', 3475");
show("attached schema", rows(Database.deserialize(source.serialize("extra"))));
attempt("not a database", () => rows(Database.deserialize(Buffer.alloc(4096, "junk"))));
attempt("not bytes", () => Database.deserialize("text" as any));
