import _ from "lodash";
import chunk from "lodash/chunk.js";
import fp from "lodash/fp.js";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const sales = [
  { region: "north", item: "Crème brûlée", amount: 12.5 },
  { region: "south", item: "applePie", amount: 7 },
  { region: "north", item: "iced_tea", amount: 3.25 },
];
show(
  "totals",
  _(sales)
    .groupBy("region")
    .mapValues(rows => _.sumBy(rows, "amount"))
    .value(),
);
show(
  "slugs",
  _.orderBy(sales, ["region", "amount"], ["desc", "asc"]).map(row => _.kebabCase(row.item)),
);
show("fp", fp.flow(fp.filter({ region: "north" }), fp.map("amount"), fp.max)(sales));
show("one module", chunk(_.range(5), 2));

const original = { when: new Date(0), seen: new Map([["a", [1]]]), bytes: Buffer.from("x"), pattern: /a/g };
original.self = original;
const copy = _.cloneDeep(original);
show("cloneDeep", [
  _.isEqual(copy, original),
  copy.self === copy,
  copy.seen.get("a") !== original.seen.get("a"),
  _.isBuffer(copy.bytes),
]);
show("merge and set", _.set(_.merge({ a: { list: [1, 2] } }, { a: { list: [9], on: true } }), "b[1].c", 0));
show("template", _.template("<% rows.forEach(r => { %>[<%- r %>]<% }) %>")({ rows: ["a<b", "c"] }));

await new Promise(resolve => {
  const save = _.debounce(value => resolve(show("debounced", value)), 20);
  for (const value of ["d", "dr", "draft"]) save(value);
});
