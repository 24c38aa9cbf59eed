import { AbortError, invalidArgType } from "#core/errors/index";
import { validateAbortSignal, validateArray, validateObject } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { setTimeout } from "#core/loop/timers";
import { toPath } from "#node/fs/arguments";
import { process } from "#node/process/index";
import { ChildProcess } from "./child";
import { channelRequired } from "./errors";
import { checkLimits, ownOptions, refuseNul, toCommand } from "./options";
import { expandStdio } from "./stdio";

export function spawn(file: unknown, args?: unknown, options?: unknown): ChildProcess {
  const command = toCommand(file, args, options);
  const { signal, timeout } = command;
  const killSignal = checkLimits({ timeout, killSignal: command.killSignal });
  validateAbortSignal(signal, "options.signal");
  const child = new ChildProcess();
  child.spawn(command);
  if (timeout && child.pid) {
    const timer = setTimeout(() => child.kill(killSignal), timeout);
    child.once("exit", () => timer.close());
  }
  if (signal && child.pid) {
    const abort = () => {
      if (child.kill(killSignal)) child.emit("error", new AbortError(undefined, { cause: signal.reason }));
    };
    if (signal.aborted) nextTick(abort);
    else {
      const helpers = import.meta.load<typeof import("#node/events/helpers")>("#node/events/helpers");
      const listening = helpers.addAbortListener(signal as never, abort);
      child.once("exit", () => listening[Symbol.dispose]());
    }
  }
  return child;
}

/** Without the code of `--eval`, which would make the child run its parent's program again. */
function inheritedFlags(flags: string[]): string[] {
  const evaluates = (flag?: string) => /^(?:-e|-p|-pe|--eval|--print)$/.test(flag ?? "");
  return flags.filter((flag, at) => !evaluates(flag.split("=")[0]) && !evaluates(flags[at - 1]));
}

export function fork(modulePath: unknown, list?: unknown, given?: unknown): ChildProcess {
  const path = toPath(modulePath, "modulePath");
  if (list != null && typeof list !== "object") throw invalidArgType("args", "Array", list);
  const settings = list == null || Array.isArray(list) ? given : list;
  if (settings != null) validateObject(settings, "options");
  const options = ownOptions(settings, { shell: false });
  const program = options.execPath || process.execPath;
  const flags = options.execArgv || inheritedFlags(process.execArgv);
  refuseNul(program, "options.execPath");
  validateArray(flags, "options.execArgv");
  for (const [index, flag] of flags.entries()) refuseNul(flag, `options.execArgv[${index}]`);
  const { stdio, silent } = options;
  if (!Array.isArray(stdio))
    options.stdio = [...expandStdio(typeof stdio === "string" ? stdio : silent ? "pipe" : "inherit"), "ipc"];
  else if (!stdio.includes("ipc")) throw channelRequired();
  return spawn(program, [...flags, path, ...(Array.isArray(list) ? list : [])], options);
}
