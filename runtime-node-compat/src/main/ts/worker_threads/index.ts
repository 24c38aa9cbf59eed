import { codedError, notImplemented } from "#core/errors/index";
import { isObject } from "#core/web/idl";
import { BroadcastChannel, endpointOfChannel } from "#core/web/messaging/broadcast";
import { deserialize } from "#core/web/messaging/deserialize";
import { host } from "#core/web/messaging/host";
import { endpointOf, isMessagePort, MessageChannel, MessagePort } from "#core/web/messaging/port";
import { greeting } from "#core/web/messaging/scope";
import { uncloneable, untransferable } from "#core/web/messaging/serialize";
import { environmentData } from "#core/web/messaging/thread";
import { addEmitterMethods } from "./port-emitter";
import { openInbox, postMessageToThread } from "./thread-mail";
import { SHARE_ENV, Worker } from "./worker";

addEmitterMethods(MessagePort.prototype);
openInbox();

function receiveMessageOnPort(port: unknown): { message: unknown } | undefined {
  const endpoint = isMessagePort(port) ? endpointOf(port) : endpointOfChannel(port);
  if (!endpoint)
    throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", 'The "port" argument must be a MessagePort instance');
  const message = endpoint.take();
  return message && { message: deserialize(message).value };
}

export default {
  isMainThread: host.threadId === 0,
  isInternalThread: false,
  threadId: host.threadId,
  threadName: greeting?.name ?? "",
  parentPort: greeting?.parentPort ?? null,
  workerData: greeting ? greeting.workerData : null,
  resourceLimits: {},
  SHARE_ENV,
  Worker,
  MessageChannel,
  MessagePort,
  BroadcastChannel,
  receiveMessageOnPort,
  getEnvironmentData: (key: unknown) => environmentData.get(key),
  setEnvironmentData(key: unknown, value: unknown): void {
    if (value === undefined) environmentData.delete(key);
    else environmentData.set(key, value);
  },
  markAsUntransferable(value: unknown): void {
    if (isObject(value)) untransferable.add(value);
  },
  isMarkedAsUntransferable: (value: unknown) => isObject(value) && untransferable.has(value),
  markAsUncloneable(value: unknown): void {
    if (isObject(value)) uncloneable.add(value);
  },
  moveMessagePortToContext(): never {
    throw notImplemented("worker_threads.moveMessagePortToContext");
  },
  postMessageToThread,
};
