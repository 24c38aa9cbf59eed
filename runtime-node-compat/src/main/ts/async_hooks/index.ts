import { createHook } from "./hooks";
import { AsyncLocalStorage } from "./local-storage";
import { AsyncResource, executionAsyncId, executionAsyncResource, triggerAsyncId } from "./resource";

export default {
  AsyncLocalStorage,
  AsyncResource,
  createHook,
  executionAsyncId,
  executionAsyncResource,
  triggerAsyncId,
};
