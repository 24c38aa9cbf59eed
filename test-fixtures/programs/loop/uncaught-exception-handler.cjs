// With a handler, an exception that escapes a callback does not end the process.
const steps = [
  () =>
    setTimeout(() => {
      throw new Error("from a timer");
    }),
  () =>
    setImmediate(() => {
      throw new RangeError("from an immediate");
    }),
  () =>
    process.nextTick(() => {
      throw new Error("from a tick");
    }),
  () =>
    queueMicrotask(() => {
      throw new Error("from a microtask");
    }),
  () =>
    setTimeout(() => {
      throw "not an Error";
    }),
  () => {
    process.off("uncaughtException", handler);
    setTimeout(() => {
      throw new Error("with no handler");
    });
  },
];
const next = () => setImmediate(steps.shift());

function handler(error, origin) {
  console.log(`handled ${error} (${origin})`);
  next();
}
process.on("uncaughtException", handler);
process.on("uncaughtExceptionMonitor", error => console.log(`monitor ${error}`));
process.on("exit", code => console.log("exit", code));
next();
