import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateArray, validateNumber, validateObject, validateString } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { type TransferOptions, toTransferList } from "#core/web/messaging/clone";
import type { WorkerPlan } from "#core/web/messaging/host";
import { type Entry, Thread, toEntry, toVariables } from "#core/web/messaging/thread";
import { EventEmitter } from "#node/events/emitter";
import { process } from "#node/process/index";
import type { CpuUsage } from "#node/process/usage";
import type { Incoming } from "./streams";

export const SHARE_ENV: unique symbol = Symbol.for("nodejs.worker_threads.SHARE_ENV");

interface WorkerOptions {
  eval?: boolean;
  name?: string;
  env?: object | typeof SHARE_ENV;
  argv?: unknown[];
  execArgv?: string[];
  preload?: string | string[];
  workerData?: unknown;
  transferList?: unknown[];
  stdin?: boolean;
  stdout?: boolean;
  stderr?: boolean;
}

const streams = () => import.meta.load<typeof import("./streams")>("./streams");

const notRunning = () => codedError(Error, "ERR_WORKER_NOT_RUNNING", "Worker instance not running");

function findEntry(filename: unknown, evaluated: boolean | undefined): Entry {
  if (evaluated) {
    if (typeof filename !== "string")
      throw invalidArgValue("options.eval", evaluated, "must be false when 'filename' is not a string");
    return { entry: "[worker eval]", code: filename, evaluated };
  }
  // Bun takes any string, where Node wants a path that starts with a slash or a dot.
  if (typeof filename === "string") return toEntry(filename);
  const href = (filename as { href?: unknown } | undefined)?.href;
  if (typeof href !== "string") throw invalidArgType("filename", ["string", "URL"], filename);
  if (!/^(file|data|blob):/.test(href))
    throw codedError(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
  return toEntry(href);
}

function toEnvironment(env: WorkerOptions["env"]): WorkerPlan["env"] {
  if (env === SHARE_ENV) return "shared";
  if (env === undefined || env === null) return undefined;
  if (typeof env !== "object")
    throw invalidArgType("options.env", ["object", "undefined", "null", "worker_threads.SHARE_ENV"], env);
  return toVariables(env);
}

function toPlan(
  filename: unknown,
  { argv = [], execArgv, env, preload = [], eval: evaluated }: WorkerOptions,
): WorkerPlan {
  validateArray(argv, "options.argv");
  if (execArgv) validateArray(execArgv, "options.execArgv");
  const required = (execArgv ?? []).flatMap((flag, index, all) => {
    const match = /^(?:-r|--require|--import|--preload)(?:=(.*))?$/.exec(flag);
    return match ? [match[1] ?? all[index + 1]] : [];
  });
  return {
    ...findEntry(filename, evaluated),
    bootFacade: "node/worker_threads/scope",
    env: toEnvironment(env),
    argv: argv.map(String),
    execArgv: execArgv?.map(String),
    preloads: [required, preload].flat().map(String),
  };
}

export class Worker extends EventEmitter {
  readonly #thread: Thread;
  readonly #name: string;
  readonly #input: object | null;
  readonly #outputs: { stdout?: Incoming; stderr?: Incoming } = {};

  constructor(filename: unknown, options: WorkerOptions = {}) {
    super();
    const plan = toPlan(filename, options);
    if (options.name) validateString(options.name, "options.name");
    this.#name = options.name?.trim() || "";
    const taken = (["stdin", "stdout", "stderr"] as const).filter(name => options[name]);
    this.#thread = new Thread(
      plan,
      { name: this.#name, workerData: options.workerData, streams: taken },
      toTransferList(options.transferList),
      {
        receiver: {
          message: value => this.emit("message", value),
          failure: error => this.emit("messageerror", error),
          closed() {},
        },
        online: () => this.emit("online"),
        error: error => this.emit("error", error),
        output: (name, chunk) => this.#output(name).push(chunk),
        exit: code => {
          for (const output of Object.values(this.#outputs)) output.push(null);
          this.emit("exit", code);
          this.removeAllListeners("message");
        },
      },
    );
    this.#input = options.stdin ? streams().outgoingStream(this.#thread.control, "stdin") : null;
    loop.nextTick(() => process.emit("worker", this));
  }

  #output(name: "stdout" | "stderr"): Incoming {
    if (this.#outputs[name] === undefined) {
      this.#outputs[name] = streams().incomingStream();
      if (this.#thread.id < 0) this.#outputs[name].push(null);
    }
    return this.#outputs[name];
  }

  get threadId(): number {
    return this.#thread.id;
  }
  get threadName(): string | null {
    return this.#thread.id < 0 ? null : this.#name;
  }
  get resourceLimits(): object {
    return {};
  }
  get stdin(): object | null {
    return this.#input;
  }
  get stdout(): Incoming {
    return this.#output("stdout");
  }
  get stderr(): Incoming {
    return this.#output("stderr");
  }

  postMessage(message: unknown, transfer?: TransferOptions): void {
    this.#thread.messages.send(message, toTransferList(transfer));
  }

  terminate(): Promise<number | undefined> {
    if (this.#thread.id < 0) return Promise.resolve(undefined);
    this.#thread.reference(true);
    this.#thread.terminate();
    return new Promise(resolve => this.once("exit", resolve));
  }

  cpuUsage(previous?: CpuUsage): Promise<CpuUsage> {
    if (previous) {
      validateObject(previous as unknown, "prev");
      validateNumber(previous.user, "prev.user", 0);
      validateNumber(previous.system, "prev.system", 0);
    }
    const times = this.#thread.id < 0 ? undefined : this.#thread.cpuTimes();
    if (!times) return Promise.reject(notRunning());
    return Promise.resolve({ user: times[0] - (previous?.user ?? 0), system: times[1] - (previous?.system ?? 0) });
  }

  /** All threads share one heap, so these are the figures of the process. */
  async getHeapStatistics(): Promise<object> {
    if (this.#thread.id < 0) throw notRunning();
    const { getHeapStatistics } = import.meta.load<typeof import("#node/v8/index")>("#node/v8/index");
    return { ...getHeapStatistics(), does_zap_garbage: false };
  }

  ref(): void {
    this.#thread.reference(true);
  }
  unref(): void {
    this.#thread.reference(false);
  }
  async [Symbol.asyncDispose](): Promise<void> {
    await this.terminate();
  }
}
