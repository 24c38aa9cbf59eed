import { validateArray, validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { type Child, type Ending, host, type Started } from "#core/spawn/host";
import { channel } from "#node/diagnostics_channel/channel";
import { callable, initializeAs } from "#node/events/callable";
import { EventEmitter } from "#node/events/emitter";
import type { Socket } from "#node/net/socket";
import { channelVariables } from "./channel";
import { asFailure, type Failure, spawnError } from "./errors";
import { type Command, ownOptions, signalNumber, toPlan } from "./options";
import { type Wiring, wire } from "./stdio";

const pipes = () => import.meta.load<typeof import("./pipe-connection")>("./pipe-connection");
const messaging = () => import.meta.load<typeof import("./messaging")>("./messaging");

const ESRCH = -3;
/** Failures that are the system's, and so are emitted. Any other is the caller's mistake, and is thrown. */
const EMITTED_FAILURES = ["EACCES", "EAGAIN", "EMFILE", "ENFILE", "ENOENT"];
const onChildProcess = channel("child_process");
const running = new WeakMap<object, Child>();
/** Streams that another child reads, and so are not drained when their own child exits. */
const handedOn = new WeakSet<Socket>();

class ChildProcessShape extends EventEmitter {
  declare pid: number | undefined;
  declare connected: boolean;
  declare killed: boolean;
  declare exitCode: number | null;
  declare signalCode: string | null;
  declare spawnfile: string | null;
  declare spawnargs: string[];
  declare stdin: Socket | null;
  declare stdout: Socket | null;
  declare stderr: Socket | null;
  declare stdio: (Socket | null)[];
  declare _closesNeeded: number;
  declare _closesGot: number;

  spawn(given: Command): number {
    validateObject(given as unknown, "options");
    const command = ownOptions(given) as Command;
    const wiring = wire(command.stdio || "pipe", false);
    const { serialization } = command;
    validateOneOf(serialization, "options.serialization", [undefined, "json", "advanced"]);
    if (command.envPairs !== undefined) validateArray(command.envPairs, "options.envPairs");
    validateString(command.file, "options.file");
    if (command.args !== undefined) validateArray(command.args, "options.args");
    this.spawnfile = command.file;
    this.spawnargs = command.args ?? [];
    const plan = toPlan(command, wiring.wires);
    if (wiring.channel !== undefined) plan.env = channelVariables(plan.env, wiring.channel, serialization ?? "json");
    let started: Started;
    try {
      started = host.start(plan, ending => finish(this, ending));
    } catch (error) {
      return failToStart(this, asFailure(error), wiring);
    }
    running.set(this, started.child);
    this.pid = started.pid;
    nextTick(() => this.emit("spawn"));
    for (const socket of wiring.shared) {
      handedOn.add(socket);
      socket._handle?.readStop();
      socket.pause();
      socket._readableState.reading = false;
    }
    openStreams(this, wiring, index => pipes().openPipe(started.pipes[index], index > 0));
    if (wiring.channel !== undefined) {
      this._closesNeeded++;
      messaging().connect(this, started.pipes[wiring.channel], serialization ?? "json", () => countClose(this));
    }
    return 0;
  }

  kill(signal: unknown = "SIGTERM"): boolean {
    const number = signal === 0 ? 0 : signalNumber(signal);
    const child = running.get(this);
    const result = child ? host.signal(child, number) : ESRCH;
    if (result === 0) this.killed = true;
    else if (result !== ESRCH) {
      const errors = import.meta.load<typeof import("#node/util/system-errors")>("#node/util/system-errors");
      this.emit("error", errors._errnoException(result, "kill"));
    }
    return result === 0;
  }

  ref(): void {
    const child = running.get(this);
    if (child) host.referenceChild(child, true);
  }

  unref(): void {
    const child = running.get(this);
    if (child) host.referenceChild(child, false);
  }

  [Symbol.dispose](): void {
    if (!this.killed) this.kill();
  }
}

function openStreams(child: ChildProcess, wiring: Wiring, open: (index: number) => Socket): void {
  child.stdio = wiring.wires.map((kind, index) => {
    if (kind !== "pipe" || index === wiring.channel) return null;
    if (index === 0) return open(index);
    child._closesNeeded++;
    return open(index).on("close", () => countClose(child));
  });
  [child.stdin, child.stdout, child.stderr] = child.stdio;
}

/** The child still gets its streams, which end at once, since programs use them before the error arrives. */
function failToStart(child: ChildProcess, failure: Failure, wiring: Wiring): number {
  const { errno, code } = failure;
  if (!EMITTED_FAILURES.includes(code))
    throw Object.assign(new Error(`spawn ${code}`), { errno, code, syscall: "spawn" });
  openStreams(child, wiring, () => pipes().emptyPipe());
  if (wiring.channel !== undefined) messaging().neverConnect(child);
  nextTick(() => {
    child.exitCode = errno;
    child.stdin?.destroy();
    child.emit("error", spawnError(failure, "spawn", child.spawnfile as string, child.spawnargs));
    wrapUp(child);
  });
  return errno;
}

function finish(child: ChildProcess, { exitCode, signal, signalName }: Ending): void {
  running.delete(child);
  child.signalCode = signalName;
  child.exitCode = signalName ? null : (exitCode ?? 128 + signal);
  child.stdin?.destroy();
  child.emit("exit", child.exitCode, child.signalCode);
  wrapUp(child);
}

/** Output that nobody reads is dropped, or else `close` would never come. */
function wrapUp(child: ChildProcess): void {
  nextTick(() => {
    for (const stream of child.stdio) if (stream?.readable && !handedOn.has(stream)) stream.resume();
  });
  countClose(child);
}

function countClose(child: ChildProcess): void {
  if (++child._closesGot === child._closesNeeded) child.emit("close", child.exitCode, child.signalCode);
}

Object.defineProperty(ChildProcessShape, "name", { value: "ChildProcess" });

export type ChildProcess = ChildProcessShape;
export const ChildProcess = callable(ChildProcessShape, function () {
  initializeAs(EventEmitter, this);
  this._closesNeeded = 1;
  this._closesGot = 0;
  this.connected = this.killed = false;
  this.signalCode = this.exitCode = this.spawnfile = null;
  if (onChildProcess.hasSubscribers) onChildProcess.publish({ process: this });
});
