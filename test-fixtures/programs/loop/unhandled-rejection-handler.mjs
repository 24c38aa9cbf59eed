// A rejection is unhandled if nothing is attached to it once the microtasks have run.
const settle = () => new Promise(done => setTimeout(done, 10));
let orphan;
process.on("unhandledRejection", (reason, promise) => {
  console.log(`unhandled: ${reason}, is the orphan: ${promise === orphan}`);
});
process.on("rejectionHandled", promise => console.log("handled late, is the orphan:", promise === orphan));

orphan = Promise.reject(new Error("orphan"));
await settle();
orphan.catch(() => {});
await settle();

const rescued = Promise.reject(new Error("never reported"));
queueMicrotask(() => rescued.catch(() => console.log("rescued in a microtask")));
await settle();

Promise.reject("once for a whole chain")
  .then(() => {})
  .finally(() => {});
await settle();

(async () => {
  await null;
  throw new TypeError("from an async function");
})();
await settle();

await Promise.all([Promise.reject("first"), Promise.reject("second")]).catch(reason => console.log("all:", reason));
await settle();
console.log("still running");
