import { notImplemented } from "#core/errors/index";
import { AsyncLocalStorage } from "./local-storage";
import { AsyncResource, executionAsyncId, executionAsyncResource, triggerAsyncId } from "./resource";

function createHook(): never {
  throw notImplemented("async_hooks.createHook");
}

export default {
  AsyncLocalStorage,
  AsyncResource,
  createHook,
  executionAsyncId,
  executionAsyncResource,
  triggerAsyncId,
};
