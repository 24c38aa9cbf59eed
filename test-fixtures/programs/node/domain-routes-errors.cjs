const domain = require("node:domain");
const { EventEmitter } = require("node:events");

const outer = domain.create().on("error", error => console.log("caught", error.message, error.domainThrown));
let emitter;
outer.run(() => {
  emitter = new EventEmitter();
  console.log("active", process.domain === outer);
  setTimeout(() => {
    throw new Error("from a timer");
  });
});
console.log("left", !process.domain);
emitter.emit("error", new Error("from an emitter"));
outer.intercept(value => console.log("value", value))(null, 1);
outer.intercept(() => console.log("not reached"))(new Error("from a callback"));
