import { measure } from "./measure.js";

const orders = Array.from({ length: 2000 }, (_, id) => ({
  id,
  email: `user${id}@shop${id % 37}.example`,
  total: id * 1.25,
}));

await measure(() => {
  const totals = new Map();
  for (const { email, total } of JSON.parse(JSON.stringify(orders))) {
    const shop = /@(\w+)\./.exec(email)[1];
    totals.set(shop, (totals.get(shop) ?? 0) + total);
  }
  const report = [...totals]
    .sort((a, b) => b[1] - a[1])
    .map(row => row.join("="))
    .join("\n");
  return new TextDecoder().decode(Buffer.from(Buffer.from(report).toString("base64"), "base64")).slice(0, 40);
});
