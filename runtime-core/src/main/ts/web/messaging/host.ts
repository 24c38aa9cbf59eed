import type { Opaque } from "#core/builtin/index";
import type { Message } from "./serialize";

export type Mailbox = Opaque<"Mailbox">;
export type Handle = Opaque<"Handle">;
export type ThreadHandle = Opaque<"WorkerThread">;

export interface WorkerPlan {
  /** Its `boot` gets the greeting, and returns the function that reports an uncaught error. */
  bootFacade: string;
  /** The file to run, or else a name for the code. */
  entry: string;
  code?: string;
  /** Whether the code runs as that of `--eval` does. */
  evaluated?: boolean;
  /** Undefined for a copy of the parent's. */
  env: Record<string, string> | "shared" | undefined;
  argv: string[];
  execArgv: string[] | undefined;
  preloads: string[];
}

interface MessagingHost {
  threadId: number;
  createPair(): [Mailbox, Mailbox];
  join(channel: string): Mailbox;
  /** Until the handle is released, the mailbox closes with this runtime. It starts unreferenced. */
  own(mailbox: Mailbox): Handle;
  /** The listener runs once for each unread message, and once for the end. */
  listen(mailbox: Mailbox, listener: (() => void) | null): void;
  send(from: Mailbox, message: Message): void;
  receive(mailbox: Mailbox): Message | undefined;
  isFinished(mailbox: Mailbox): boolean;
  close(mailbox: Mailbox): void;
  reference(handle: Handle, referenced: boolean): void;
  release(handle: Handle): void;
  startWorker(
    plan: WorkerPlan,
    greeting: Message,
    onExit: (code: number, failure?: Error) => void,
  ): [ThreadHandle, Handle, threadId: number];
  /** Where this thread gets what others send with `sendToThread`. */
  inbox(): Mailbox;
  /** The receipt is closed if the thread does not exist, or when it ends. */
  sendToThread(threadId: number, message: Message, receipt: Mailbox): void;
  cpuTimes(thread: ThreadHandle): [user: number, system: number] | undefined;
  terminateWorker(thread: ThreadHandle): void;
}

export const host = import.meta.host as MessagingHost;
