// Packages load this to learn whether they run in a worker. They never do: forking is not built.
import { notImplemented } from "#core/errors/index";
import { EventEmitter } from "#node/events/emitter";

function fork(): never {
  throw notImplemented("Forking with node:cluster");
}

export default Object.assign(new EventEmitter(), {
  isPrimary: true,
  isMaster: true,
  isWorker: false,
  workers: {},
  fork,
  setupPrimary: fork,
  setupMaster: fork,
});
