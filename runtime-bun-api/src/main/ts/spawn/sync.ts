import { AbortError, invalidArgValue } from "#core/errors/index";
import { type Finished, host } from "#core/spawn/host";
import { asBuffer } from "#node/buffer/buffer";
import { explain, signalCodeOf, stdioOf, toLimits, toOptions, toPlan, toResourceUsage } from "./options";
import { Wiring } from "./wiring";

export function spawnSync(first: unknown, second?: unknown): object {
  const options = toOptions(first, second);
  if (options.terminal) throw invalidArgValue("terminal", options.terminal, "cannot be used with spawnSync");
  if (options.signal?.aborted) throw new AbortError(undefined, { cause: options.signal.reason });
  const limits = toLimits(options);
  const wiring = new Wiring();
  const plan = toPlan(options, wiring.wires);
  let finished: Finished;
  try {
    wiring.add(stdioOf(options, "pipe"));
    const stream = wiring.inputs.find(input => input && !(input instanceof Uint8Array));
    if (stream) throw invalidArgValue("stdin", stream, "cannot be a stream with spawnSync");
    finished = host.run(plan, limits, wiring.inputs as Uint8Array[]);
  } catch (error) {
    throw explain(error, plan);
  } finally {
    wiring.dispose();
  }
  const { exitCode, signal, stoppedBy, pid, usage } = finished;
  const output = (index: number) => (wiring.wires[index] === "pipe" ? asBuffer(finished.output[index]) : undefined);
  return {
    exitCode,
    ...(signal !== 0 && { signalCode: signalCodeOf(finished) }),
    stdout: output(1),
    stderr: output(2),
    success: exitCode === 0,
    resourceUsage: toResourceUsage(usage),
    ...(limits.timeout < Infinity && { exitedDueToTimeout: stoppedBy === "timeout" }),
    ...(limits.maxBuffer < Infinity && { exitedDueToMaxBuffer: stoppedBy === "maxBuffer" }),
    pid,
  };
}
