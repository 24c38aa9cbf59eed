import { AsyncLocalStorage } from "node:async_hooks";
import diagnostics from "node:diagnostics_channel";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);

const channel = diagnostics.channel("shop.order");
show("idle", [channel.hasSubscribers, channel === diagnostics.channel("shop.order")]);
const listener = (message, name) => show(`heard on ${name}`, message);
diagnostics.subscribe("shop.order", listener);
channel.publish({ id: 1 });
show("unsubscribe", [diagnostics.unsubscribe("shop.order", listener), diagnostics.unsubscribe("shop.order", listener)]);
channel.publish({ id: 2 });

const steps = [];
const tracing = diagnostics.tracingChannel("shop.query");
tracing.subscribe(
  Object.fromEntries(["start", "end", "asyncStart", "asyncEnd", "error"].map(name => [name, () => steps.push(name)])),
);
const context = {};
show("traceSync", [tracing.traceSync(() => 6, context), context.result, steps.splice(0)]);
await tracing
  .tracePromise(async () => {
    throw new Error("no rows");
  }, context)
  .catch(() => {});
show("tracePromise", [context.error.message, steps.splice(0)]);

const storage = new AsyncLocalStorage();
channel.bindStore(storage, order => `order ${order.id}`);
const handle = id =>
  channel.runStores({ id }, async () => {
    await new Promise(resolve => setTimeout(resolve, 10 - id));
    return storage.getStore();
  });
show("stores survive await", await Promise.all([handle(3), handle(4)]));
show("outside", storage.getStore() ?? "none");
