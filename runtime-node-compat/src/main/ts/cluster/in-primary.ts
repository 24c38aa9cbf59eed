import { env } from "#core/io/env";
import { nextTick } from "#core/loop/microtasks";
import { process } from "#node/process/index";
import { cluster } from "./cluster";
import { hear, type Peer, tell } from "./protocol";
import type { SharedPorts } from "./shared-ports";
import { Worker } from "./worker";

interface Settings {
  exec?: string;
  args?: string[];
  execArgv?: string[];
  silent?: boolean;
  inspectPort?: number | (() => number);
}

const SCHED_NONE = 1;
const SCHED_RR = 2;
const INSPECT_FLAG = /^--inspect(-brk|-wait)?(=|$)/;

const workers: Record<number, Worker> = {};
const awaitingNoWorkers: (() => void)[] = [];
let lastId = 0;

const primary = Object.assign(cluster, {
  isPrimary: true,
  isMaster: true,
  isWorker: false,
  SCHED_NONE,
  SCHED_RR,
  schedulingPolicy: env.NODE_CLUSTER_SCHED_POLICY === "none" ? SCHED_NONE : SCHED_RR,
  settings: {} as Settings,
  workers,
  setupPrimary,
  setupMaster: setupPrimary,
  fork,
  disconnect,
});

Object.assign(Worker.prototype, {
  disconnect(this: Worker) {
    this.exitedAfterDisconnect = true;
    tell(this.process, { act: "disconnect" });
    return this;
  },
  destroy(this: Worker, signal = "SIGTERM") {
    this.process.kill(signal);
  },
});

function setupPrimary(given?: Settings): void {
  const { argv, execArgv } = process;
  const settings = { args: argv.slice(2), exec: argv[1], execArgv, silent: false, ...primary.settings, ...given };
  primary.settings = settings;
  nextTick(() => cluster.emit("setup", settings));
}

/** The primary has its debugger's port, so each worker needs another. */
function flagsOfWorker({ execArgv = [], inspectPort = 0 }: Settings): string[] {
  return execArgv.map(flag => {
    if (!INSPECT_FLAG.test(flag)) return flag;
    return `${flag.split("=")[0]}=${typeof inspectPort === "function" ? inspectPort() : inspectPort}`;
  });
}

function fork(variables?: object): Worker {
  setupPrimary();
  const { settings } = primary;
  const id = ++lastId;
  const children = import.meta.load<typeof import("#node/child_process/index")>("#node/child_process/index").default;
  const child = children.fork(settings.exec, settings.args, {
    ...settings,
    execArgv: flagsOfWorker(settings),
    env: { ...Reflect.get(process, "env"), ...variables, NODE_UNIQUE_ID: String(id) },
  });
  const worker = new Worker({ id, process: child as unknown as Peer });
  workers[id] = worker;
  follow(worker);
  nextTick(() => cluster.emit("fork", worker));
  return worker;
}

function follow(worker: Worker): void {
  let ports: SharedPorts | undefined;
  function announce(state: string, event: string, ...details: unknown[]): void {
    worker.state = state;
    worker.emit(event, ...details);
    cluster.emit(event, worker, ...details);
  }
  function noteEnding(): void {
    worker.exitedAfterDisconnect = Boolean(worker.exitedAfterDisconnect);
    if (!worker.isConnected()) ports?.closeAll();
    if (worker.isConnected() || !worker.isDead()) return;
    delete workers[worker.id];
    if (Object.keys(workers).length === 0) for (const callback of awaitingNoWorkers.splice(0)) nextTick(callback);
  }
  worker.on("message", (...message: unknown[]) => cluster.emit("message", worker, ...message));
  worker.process.once("disconnect", () => {
    noteEnding();
    announce("disconnected", "disconnect");
  });
  worker.process.once("exit", (code: number | null, signal: string | null) => {
    noteEnding();
    announce("dead", "exit", code, signal);
  });
  hear(worker.process, note => {
    if (note.act === "online") announce("online", "online");
    else if (note.act === "disconnect") worker.disconnect();
    else if (note.act === "bound-udp") announce("listening", "listening", note.listening);
    else {
      ports ??= new (import.meta.load<typeof import("./shared-ports")>("./shared-ports").SharedPorts)(worker);
      ports.hear(note);
    }
  });
}

function disconnect(callback?: () => void): void {
  const all = Object.values(workers);
  if (typeof callback === "function") {
    if (all.length === 0) nextTick(callback);
    else awaitingNoWorkers.push(callback);
  }
  for (const worker of all) if (worker.isConnected()) worker.disconnect();
}
