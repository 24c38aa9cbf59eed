import { AsyncResource, createHook, executionAsyncId } from "node:async_hooks";
import cluster from "node:cluster";
import inspector from "node:inspector";

const heard = [];
let own;
const note = event => id => id === own && heard.push(event);
const destroyed = Promise.withResolvers();
const hook = createHook({
  init(id, type) {
    if (type === "Job") own = id;
    note("init")(id);
  },
  before: note("before"),
  after: note("after"),
  destroy: id => id === own && destroyed.resolve("destroy"),
}).enable();

const job = new AsyncResource("Job");
job.runInAsyncScope(() => heard.push(executionAsyncId() === job.asyncId()));
job.emitDestroy();
setTimeout(() => {}, 20);
console.log(heard.join(), await destroyed.promise);
hook.disable();
console.log(cluster.isPrimary, cluster.isWorker, inspector.url());
