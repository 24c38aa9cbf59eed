import { Event } from "../events/event";
import { defineEventHandlers, EventTarget, fireEvent } from "../events/event-target";
import { CloseEvent, ErrorEvent } from "../events/event-types";
import { defineInterface, requireArguments, toDictionary } from "../idl";
import { type TransferOptions, toTransferList } from "./clone";
import { eventReceiver } from "./port";
import { messageOf, Thread, toEntry, toVariables } from "./thread";

interface WorkerOptions {
  name?: string;
  ref?: boolean;
  env?: object | symbol;
  argv?: unknown[];
  execArgv?: string[];
  preload?: string | string[];
  workerData?: unknown;
  transferList?: unknown[];
}

export class Worker extends EventTarget {
  readonly #thread: Thread;
  #terminated = false;

  constructor(...args: [url: unknown, options?: WorkerOptions]) {
    requireArguments(args, 1);
    super();
    const {
      name = "",
      ref = true,
      env,
      argv = [],
      execArgv,
      preload = [],
      workerData,
      transferList,
    } = toDictionary(args[1], "options");
    this.#thread = new Thread(
      {
        ...toEntry(`${args[0]}`),
        bootFacade: "core/web/messaging/scope",
        env: typeof env === "symbol" ? "shared" : env && toVariables(env),
        argv: argv.map(String),
        execArgv: execArgv?.map(String),
        preloads: [preload].flat().map(String),
      },
      { name: `${name}`, workerData, streams: [] },
      toTransferList(transferList),
      {
        receiver: eventReceiver(this),
        online: () => fireEvent(this, new Event("open")),
        error: error => fireEvent(this, new ErrorEvent("error", { error, message: messageOf(error) })),
        exit: code =>
          fireEvent(
            this,
            new CloseEvent("close", this.#terminated ? { wasClean: true } : { code, wasClean: code === 0 }),
          ),
      },
    );
    this.#thread.reference(Boolean(ref));
  }

  get threadId(): number {
    return this.#thread.id;
  }

  postMessage(...args: [message: unknown, transfer?: TransferOptions]): void {
    requireArguments(args, 1);
    this.#thread.messages.send(args[0], toTransferList(args[1]));
  }

  terminate(): void {
    this.#terminated = true;
    this.#thread.messages.close();
    this.#thread.terminate();
  }

  ref(): void {
    this.#thread.reference(true);
  }
  unref(): void {
    this.#thread.reference(false);
  }
}

defineEventHandlers(Worker.prototype, "message", "messageerror", "error");
defineInterface(Worker, ["threadId"]);
