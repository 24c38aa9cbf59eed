// `send`, `disconnect` and the `message` event, on a ChildProcess and on a forked child's `process`.
import { validateObject } from "#core/errors/validate";
import { env } from "#core/io/env";
import { nextTick } from "#core/loop/microtasks";
import { host } from "#core/spawn/host";
import type { EventEmitter } from "#node/events/emitter";
import { Channel, checkMessage, DESCRIPTOR_VARIABLE, SERIALIZATION_VARIABLE, type Serialization } from "./channel";
import { alreadyDisconnected, channelClosed } from "./errors";
import type { Envelope } from "./passengers";

type Party = EventEmitter & { connected?: boolean; channel?: object | null };

const passengers = () => import.meta.load<typeof import("./passengers")>("./passengers");

function commandOf(message: unknown): string | undefined {
  const command = (message as { cmd?: unknown } | null)?.cmd;
  return typeof command === "string" && command.length > 5 && command.startsWith("NODE_") ? command : undefined;
}

function makeSend(party: Party, channel: Channel | undefined) {
  return (message: unknown, ...rest: unknown[]): boolean => {
    const callbackAt = rest.findIndex(argument => typeof argument === "function");
    const [handle, options = {}] = callbackAt < 0 ? rest : rest.slice(0, callbackAt);
    validateObject(options, "options");
    const callback = rest[callbackAt] as ((error: Error | null) => void) | undefined;
    const sent = callback ?? ((error: Error | null) => error && !options.swallowErrors && party.emit("error", error));
    if (!channel?.connected) {
      nextTick(sent, channelClosed());
      return false;
    }
    checkMessage(message);
    return handle ? passengers().send(channel, message, handle, options.keepOpen, sent) : channel.send(message, sent);
  };
}

/** For a child that failed to start. */
export function neverConnect(party: Party): void {
  Object.assign(party, { send: makeSend(party, undefined), disconnect() {} });
}

/** Returns what says whether the channel is in use. That counts until the program calls `ref` or `unref` itself. */
export function connect(party: Party, descriptor: number, mode: Serialization, onClose?: () => void) {
  /** Messages wait for the first listener. */
  const held: unknown[][] = [];
  let isManual = false;

  function deliver(message: unknown, handle?: unknown) {
    if (commandOf(message)) party.emit("internalMessage", message, handle);
    else if (party.listenerCount("message") === 0 || held.length > 0) held.push([message, handle]);
    else party.emit("message", message, handle);
  }
  function releaseHeld() {
    while (held.length > 0 && party.listenerCount("message") > 0) party.emit("message", ...(held.shift() ?? []));
  }
  const channel: Channel = new Channel(
    descriptor,
    mode,
    message => {
      const command = commandOf(message);
      if (command === "NODE_HANDLE") passengers().receive(channel, message as Envelope, deliver);
      else if (command !== "NODE_HANDLE_ACK") deliver(message);
    },
    () => {
      party.connected = false;
      party.channel = null;
      party.emit("disconnect");
      onClose?.();
    },
  );
  function reference(referenced: boolean) {
    isManual = true;
    channel.setReferenced(referenced);
  }
  party.on("newListener", (type: unknown) => type === "message" && held.length > 0 && nextTick(releaseHeld));
  // A child's last messages come before the news of its end.
  if (onClose) party.prependOnceListener("exit", () => channel.flushIncoming());
  Object.assign(party, {
    connected: true,
    channel: { fd: descriptor, ref: () => reference(true), unref: () => reference(false) },
    send: makeSend(party, channel),
    disconnect() {
      if (!party.connected) return void party.emit("error", alreadyDisconnected());
      party.connected = false;
      channel.disconnect();
    },
  });
  return (inUse: boolean) => isManual || channel.setReferenced(inUse);
}

/** Opens the channel that the environment names. It keeps the child alive only while something listens to it. */
export function connectToParent(process: Party): void {
  if (!host.ownsProcess) return;
  const descriptor = Number(env[DESCRIPTOR_VARIABLE]);
  const mode = env[SERIALIZATION_VARIABLE] === "advanced" ? "advanced" : "json";
  delete env[DESCRIPTOR_VARIABLE];
  delete env[SERIALIZATION_VARIABLE];
  let setInUse: (inUse: boolean) => unknown;
  try {
    setInUse = connect(process, descriptor, mode);
  } catch (error) {
    // The variable was meant for a process further up, which passed on its environment but not the descriptor.
    if ((error as { code?: string }).code === "EBADF") return;
    throw error;
  }
  const keepers: unknown[] = ["message", "disconnect"];
  const update = () => setInUse(process.listenerCount("message") + process.listenerCount("disconnect") > 0);
  process.on("newListener", (type: unknown) => keepers.includes(type) && setInUse(true));
  process.on("removeListener", (type: unknown) => keepers.includes(type) && update());
  update();
}
