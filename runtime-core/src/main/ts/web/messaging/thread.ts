// The parent's side of a worker, beneath both the web's Worker and Node's.
import { codedError } from "#core/errors/index";
import { decodeText } from "../bytes";
import { Endpoint, type Receiver } from "./endpoint";
import { type Handle, host, type Mailbox, type ThreadHandle, type WorkerPlan } from "./host";
import { endpointOf, MessageChannel, type MessagePort } from "./port";
import { serialize } from "./serialize";

/** What each new worker inherits through `setEnvironmentData`. */
export const environmentData = new Map<unknown, unknown>();

/** A worker's first message. */
export interface Greeting {
  parentPort: MessagePort;
  control: MessagePort;
  name: string;
  workerData: unknown;
  environmentData: Map<unknown, unknown>;
  sharesEnvironment: boolean;
  /** The standard streams that the parent takes over. */
  streams: string[];
}

/** What the two runtimes tell each other, apart from the program's messages. */
export type Notice =
  | [type: "online"]
  | [type: "error", error: unknown, properties?: object]
  | [type: "stdin" | "stdout" | "stderr", chunk: Uint8Array | null];

export interface ThreadListener {
  receiver: Receiver;
  online(): void;
  error(error: unknown): void;
  output?(stream: "stdout" | "stderr", chunk: Uint8Array): void;
  exit(code: number): void;
}

export type Entry = Pick<WorkerPlan, "entry" | "code" | "evaluated">;

/** From a path, or a `file:`, `data:` or `blob:` URL. */
export function toEntry(specifier: string): Entry {
  if (specifier.startsWith("data:")) return { entry: "[worker data]", code: `import ${JSON.stringify(specifier)};` };
  if (specifier.startsWith("blob:")) {
    const blob = import.meta
      .load<typeof import("../blob/object-urls")>("../blob/object-urls")
      .resolveObjectUrl(specifier);
    if (!blob) throw codedError(TypeError, "ERR_INVALID_URL", `The object URL ${specifier} is unknown or revoked`);
    const bytes = import.meta.load<typeof import("../blob/blob")>("../blob/blob").blobBytesNow(blob);
    return { entry: "[worker blob]", code: decodeText(bytes) };
  }
  return {
    entry: import.meta.load<typeof import("#core/module/import-meta")>("#core/module/import-meta").toPath(specifier),
  };
}

export function toVariables(env: object): Record<string, string> {
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name, `${value}`]));
}

export function shareEnvironment(): void {
  import.meta.load<typeof import("#core/io/env")>("#core/io/env").shareEnvironment();
}

function endpointFor(port: MessagePort, receiver: Receiver): Endpoint {
  return new Endpoint(endpointOf(port).release() as Mailbox, receiver);
}

export class Thread {
  readonly messages: Endpoint;
  readonly control: Endpoint;
  /** -1 once the thread has ended. */
  id: number;
  readonly #thread: ThreadHandle;
  readonly #handle: Handle;

  constructor(
    plan: WorkerPlan,
    given: Pick<Greeting, "name" | "workerData" | "streams">,
    transfer: unknown[],
    listener: ThreadListener,
  ) {
    const [data, control] = [new MessageChannel(), new MessageChannel()];
    const sharesEnvironment = plan.env === "shared";
    if (sharesEnvironment) shareEnvironment();
    const greeting: Greeting = {
      ...given,
      environmentData,
      sharesEnvironment,
      parentPort: data.port2,
      control: control.port2,
    };
    const message = serialize(greeting, [data.port2, control.port2, ...transfer]);
    this.messages = endpointFor(data.port1, listener.receiver);
    this.control = endpointFor(control.port1, {
      message: notice => dispatch(notice as Notice, listener),
      failure: listener.error,
      closed() {},
    });
    this.messages.start();
    this.control.start();
    [this.#thread, this.#handle, this.id] = host.startWorker(plan, message, (code, failure) => {
      this.messages.close();
      this.control.close();
      this.id = -1;
      if (failure) listener.error(failure);
      listener.exit(code);
    });
  }

  reference(wanted: boolean): void {
    host.reference(this.#handle, wanted);
  }
  /** In microseconds. Undefined once the thread has ended. */
  cpuTimes(): [user: number, system: number] | undefined {
    return host.cpuTimes(this.#thread);
  }
  terminate(): void {
    host.terminateWorker(this.#thread);
  }
}

function dispatch(notice: Notice, listener: ThreadListener): void {
  if (notice[0] === "online") listener.online();
  else if (notice[0] === "error") listener.error(notice[2] ? Object.assign(notice[1] as object, notice[2]) : notice[1]);
  else if (notice[0] !== "stdin" && notice[1]) listener.output?.(notice[0], notice[1]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
