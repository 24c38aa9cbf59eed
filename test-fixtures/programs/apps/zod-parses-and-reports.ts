import { z } from "zod";

const show = (label: string, value: unknown) => console.log(`${label}: ${JSON.stringify(value)}`);

const Payment = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("card"), last4: z.string().regex(/^\d{4}$/) }),
  z.object({ kind: z.literal("cash") }),
]);
const Order = z
  .object({
    email: z.email().toLowerCase(),
    site: z.url().optional(),
    placed: z.coerce.date(),
    lines: z.array(z.object({ sku: z.string().trim(), count: z.int().positive().default(1) })).min(1),
    payment: Payment,
  })
  .transform(order => ({ ...order, items: order.lines.reduce((sum, line) => sum + line.count, 0) }));

show(
  "valid",
  Order.parse({
    email: "Ann@Shop.test",
    placed: "2024-05-06",
    lines: [{ sku: " a " }, { sku: "b", count: 4 }],
    payment: { kind: "cash" },
    extra: 1,
  }),
);
const failed = Order.safeParse({
  email: "ann",
  site: "not a url",
  placed: "2024-05-06",
  lines: [{ sku: 1, count: 0.5 }],
  payment: { kind: "card", last4: "12" },
});
for (const issue of failed.error!.issues) show(issue.path.join("."), [issue.code, issue.message]);
show("is an error", failed.error instanceof z.ZodError);

const Tree: z.ZodType = z.lazy(() => z.object({ children: z.array(Tree) }));
show("recursive", [
  Tree.safeParse({ children: [{ children: [] }] }).success,
  Tree.safeParse({ children: [{}] }).success,
]);
const FreeName = z.string().refine(async name => name !== "root", "taken");
show("async", (await FreeName.safeParseAsync("root")).error!.issues[0].message);
show("JSON schema", z.toJSONSchema(Payment.options[0]).properties);
