// The forms that collect a child's output and call back with it.

import { setTimeout } from "#core/loop/timers";
import { Buffer } from "#node/buffer/buffer";
import type { ChildProcess } from "./child";
import { tooMuchOutput } from "./errors";
import { type Done, execArguments, execFileArguments } from "./exec-arguments";
import { checkLimits, DEFAULT_MAX_BUFFER, type Options, ownOptions } from "./options";
import { spawn } from "./spawn";

type Failed = Error & { cmd?: string };

/** Returns a function that gives what has arrived. */
function collect(child: ChildProcess, name: "stdout" | "stderr", options: Options, stop: (error: Error) => void) {
  const stream = child[name];
  const chunks: (string | Buffer)[] = [];
  const encoding = options.encoding && Buffer.isEncoding(options.encoding) ? options.encoding : undefined;
  let room = options.maxBuffer ?? Infinity;
  if (encoding) stream?.setEncoding(encoding as never);
  stream?.on("data", (chunk: string | Buffer) => {
    const size = typeof chunk === "string" ? Buffer.byteLength(chunk, stream.readableEncoding as never) : chunk.length;
    chunks.push(size > room ? (chunk.slice(0, Math.max(0, room)) as string | Buffer) : chunk);
    room -= size;
    if (room < 0) stop(tooMuchOutput(name));
  });
  return () => (encoding || stream?.readableEncoding ? chunks.join("") : Buffer.concat(chunks as Buffer[]));
}

function run(file: unknown, args: unknown[], given: Options, done: Done | undefined): ChildProcess {
  const options = ownOptions({ encoding: "utf8", maxBuffer: DEFAULT_MAX_BUFFER }, given);
  const killSignal = checkLimits(options);
  const { cwd, env, gid, uid, shell, signal, argv0, timeout } = options;
  const child = spawn(file, args, { cwd, env, gid, uid, shell, signal, argv0, killSignal });
  let failure: Failed | undefined;
  let settled = false;

  function stopReading() {
    child.stdout?.destroy();
    child.stderr?.destroy();
  }
  function stop(error?: Error) {
    failure ??= error;
    stopReading();
    child.kill(killSignal);
  }
  const timer = timeout ? setTimeout(stop, timeout) : undefined;
  const stdout = collect(child, "stdout", options, stop);
  const stderr = collect(child, "stderr", options, stop);

  function settle(code?: number | null, signalName?: string | null) {
    if (settled) return;
    settled = true;
    timer?.close();
    const [output, errors] = [stdout(), stderr()];
    const cmd = [file, ...args].join(" ");
    if (code !== 0) {
      const details = { code, killed: child.killed, signal: signalName };
      failure ??= Object.assign(new Error(`Command failed: ${cmd}\n${errors}`), details);
    }
    done?.(failure ? Object.assign(failure, { cmd }) : null, output, errors);
  }
  return child.on("close", settle).on("error", (error: Error) => {
    failure = error;
    stopReading();
    settle();
  });
}

export function execFile(file: unknown, list?: unknown, options?: unknown, callback?: unknown): ChildProcess {
  return run(file, ...execFileArguments(list, options, callback));
}

export function exec(command: unknown, options?: unknown, callback?: unknown): ChildProcess {
  return run(command, [], ...execArguments(command, options, callback));
}

for (const original of [exec, execFile]) {
  const promised = (...args: unknown[]) => {
    const { promise, resolve, reject } = Promise.withResolvers();
    const done: Done = (error, stdout, stderr) =>
      error ? reject(Object.assign(error, { stdout, stderr })) : resolve({ stdout, stderr });
    return Object.assign(promise, { child: Reflect.apply(original, undefined, [...args, done]) });
  };
  Object.defineProperty(promised, "name", { value: original.name });
  Object.defineProperty(original, Symbol.for("nodejs.util.promisify.custom"), { value: promised, configurable: true });
}
