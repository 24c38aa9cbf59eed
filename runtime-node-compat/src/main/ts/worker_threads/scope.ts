// The inside of a worker that `node:worker_threads` started.
import { defineLazy } from "#core/builtin/index";
import { codedError } from "#core/errors/index";
import type { MessageEvent } from "#core/web/events/event-types";
import { endpointOf, type MessagePort } from "#core/web/messaging/port";
import * as scope from "#core/web/messaging/scope";
import type { Message } from "#core/web/messaging/serialize";
import type { Greeting } from "#core/web/messaging/thread";
import { process } from "#node/process/index";
import { openInbox } from "./thread-mail";

const PROCESS_WIDE = ["abort", "chdir", "setuid", "seteuid", "setgid", "setegid", "setgroups", "initgroups"];

const streams = () => import.meta.load<typeof import("./streams")>("./streams");

function createInput(control: MessagePort, connected: boolean): object {
  const receive = ({ data }: MessageEvent) => {
    const chunk = (data as [string, Uint8Array | null])[1];
    if (chunk === null) control.unref();
    input.push(chunk);
  };
  const input = streams().incomingStream(() =>
    connected ? control.addEventListener("message", receive) : input.push(null),
  );
  return input;
}

function captureOutput(control: MessagePort, names: string[]): void {
  for (const name of names) defineLazy(process, name, () => streams().outgoingStream(endpointOf(control), name));
  const { getBuiltinModule } = import.meta.load<typeof import("#node/process/modules")>("#node/process/modules");
  defineLazy(globalThis, "console", () => {
    const { Console } = getBuiltinModule("console") as { Console: new (out: unknown, error: unknown) => object };
    return new Console(Reflect.get(process, "stdout"), Reflect.get(process, "stderr"));
  });
}

export function boot(message: Message): (error: unknown) => void {
  const report = scope.boot(message);
  const { control, streams: taken } = scope.greeting as Greeting;
  openInbox();
  for (const name of PROCESS_WIDE) {
    const refuse = () => {
      throw codedError(TypeError, "ERR_WORKER_UNSUPPORTED_OPERATION", `process.${name}() is not supported in workers`);
    };
    defineLazy(process, name, () => Object.assign(refuse, { disabled: true }));
  }
  defineLazy(process, "stdin", () => createInput(control, taken.includes("stdin")));
  const outputs = taken.filter(name => name !== "stdin");
  if (outputs.length > 0) captureOutput(control, outputs);
  return report;
}
