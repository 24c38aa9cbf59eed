// The parts of `process` that most programs touch. builtin.conf files add the rest, to load on first use.
import { defineLazy, installDeclared, setting } from "#core/builtin/index";
import { host as io } from "#core/io/host";
import { host as loop } from "#core/loop/host";
import { lifecycle } from "#core/runtime/lifecycle";
import { EventEmitter, type Listener } from "#node/events/emitter";
import { host } from "./host";

const checks = () => import.meta.load<typeof import("#core/errors/validate")>("#core/errors/validate");
const failures = () => import.meta.load<typeof import("./failures")>("./failures");

let exitCode: number | undefined;

function checkedExitCode(code: unknown): number | undefined {
  if (code === undefined || code === null) return undefined;
  const number = typeof code === "string" && code !== "" && !Number.isNaN(Number(code)) ? Number(code) : code;
  if (!Number.isSafeInteger(number)) {
    const validateInteger: (value: unknown, name: string) => void = checks().validateInteger;
    validateInteger(number, "code");
  }
  return number as number;
}

class Process extends EventEmitter {
  title = String(setting("title") ?? "bun");
  arch = "x64";
  platform = "linux";
  isBun = true;
  browser = false;
  pid = host.pid;
  argv = host.argv;
  argv0 = host.execPath;
  execArgv = host.execArgv;
  execPath = host.execPath;
  debugPort = 9229;
  _exiting = false;
  declare exitCode: number | undefined;
  declare noDeprecation?: boolean;
  declare throwDeprecation?: boolean;
  declare traceDeprecation?: boolean;

  cwd = () => io.workingFolder();

  nextTick = (callback: () => unknown, ...args: unknown[]): void => {
    if (typeof callback !== "function") {
      const validateFunction: (value: unknown, name: string) => void = checks().validateFunction;
      validateFunction(callback, "callback");
    }
    loop.nextTick(callback, ...args);
  };

  exit = (code?: unknown): never => {
    if (code !== undefined) exitCode = checkedExitCode(code);
    return this.reallyExit(announceExit());
  };

  reallyExit = (code: number): never => lifecycle.exitAtOnce(code);

  setUncaughtExceptionCaptureCallback = (callback: unknown) => failures().setCaptureCallback(callback);
  hasUncaughtExceptionCaptureCallback = () => failures().hasCaptureCallback();
}

export const process = new Process();

Object.defineProperty(Process, "name", { value: "process" });
Object.defineProperties(process, {
  [Symbol.toStringTag]: { value: "process", writable: true },
  exitCode: {
    enumerable: true,
    get: () => exitCode,
    set(code: unknown) {
      exitCode = checkedExitCode(code);
    },
  },
  ppid: { enumerable: true, configurable: true, get: () => host.parentPid() },
});
defineLazy(process, "env", () => import.meta.load<typeof import("#core/io/env")>("#core/io/env").env);
defineLazy(process, "mainModule", () =>
  import.meta.load<typeof import("#core/module/commonjs")>("#core/module/commonjs").getMainModule(),
);
installDeclared(process, "process");
if (setting("no-deprecation")) process.noDeprecation = true;
if (setting("throw-deprecation")) process.throwDeprecation = true;

/** Emits `exit`, once, and returns the code that its listeners leave. */
function announceExit(): number {
  if (!process._exiting) {
    process._exiting = true;
    process.emit("exit", exitCode ?? 0);
  }
  return exitCode ?? 0;
}

lifecycle.setListener({
  uncaughtException: (error, origin) => failures().handleUncaught(error, origin),
  unhandledRejection: (reason, promise) => failures().handleRejection(reason, promise),
  rejectionHandled: promise => void process.emit("rejectionHandled", promise),
  beforeExit: () => void process.emit("beforeExit", exitCode ?? 0),
  exit(code) {
    exitCode = code ?? exitCode;
    return announceExit();
  },
});

/** Traps a signal while it has listeners. Done here, and not by a `newListener` listener, which a program can remove. */
function syncSignal(type: string | symbol, wanted: boolean): void {
  const number = typeof type === "string" && type.startsWith("SIG") ? host.signalNumber(type) : undefined;
  if (number !== undefined) host.onSignal(type as string, wanted ? () => process.emit(type, type, number) : null);
}

for (const name of ["on", "addListener", "prependListener"] as const) {
  Process.prototype[name] = function (type: string | symbol, listener: Listener) {
    if (typeof listener === "function" && this.listenerCount(type) === 0) syncSignal(type, true);
    return EventEmitter.prototype[name].call(this, type, listener) as Process;
  };
}
for (const name of ["off", "removeListener", "removeAllListeners"] as const) {
  Process.prototype[name] = function (this: Process, ...args: unknown[]) {
    const affected = args.length === 0 ? this.eventNames() : [args[0] as string];
    Reflect.apply(EventEmitter.prototype[name], this, args);
    for (const type of affected) if (this.listenerCount(type) === 0) syncSignal(type, false);
    return this;
  };
}

if (io.variable("NODE_CHANNEL_FD"))
  import.meta
    .load<typeof import("#node/child_process/messaging")>("#node/child_process/messaging")
    .connectToParent(process);

export default process;
