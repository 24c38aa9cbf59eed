import { invalidArgType } from "#core/errors/index";
import { viewBytes } from "#core/io/bytes";
import { type Finished, host } from "#core/spawn/host";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { process } from "#node/process/index";
import { asFailure, spawnError } from "./errors";
import { execArguments, execFileArguments } from "./exec-arguments";
import { checkLimits, DEFAULT_MAX_BUFFER, type Options, toCommand, toPlan } from "./options";
import { wire } from "./stdio";

type Output = Buffer | string | null | undefined;

interface Result {
  error?: Error;
  status: number | null;
  signal: string | null;
  output: Output[] | null;
  pid: number;
  stdout: Output;
  stderr: Output;
}

const STOPS = { timeout: { errno: -110, code: "ETIMEDOUT" }, maxBuffer: { errno: -105, code: "ENOBUFS" } };

function toInput(input: unknown, encoding: string | undefined): Uint8Array | undefined {
  if (!input) return undefined;
  if (typeof input === "string") return Buffer.from(input, encoding as never);
  if (ArrayBuffer.isView(input)) return viewBytes(input);
  throw invalidArgType("options.stdio[0]", ["Buffer", "TypedArray", "DataView", "string"], input);
}

export function spawnSync(file: unknown, args?: unknown, options?: unknown): Result {
  const command = toCommand(file, args, options);
  const killSignal = checkLimits(command);
  const maxBuffer = "maxBuffer" in command ? command.maxBuffer || Infinity : DEFAULT_MAX_BUFFER;
  const encoding = command.encoding && command.encoding !== "buffer" ? command.encoding : undefined;
  const { wires } = wire(command.stdio || "pipe", true);
  const input = toInput(command.input, encoding);
  if (input) wires[0] = "pipe";
  const plan = toPlan(command, wires);
  let finished: Finished;
  try {
    finished = host.run(plan, { timeout: command.timeout || Infinity, maxBuffer, killSignal }, [input]);
  } catch (failure) {
    const error = spawnError(asFailure(failure), "spawnSync", plan.file, plan.argv);
    return { error, status: null, signal: null, output: null, pid: 0, stdout: undefined, stderr: undefined };
  }
  const { stoppedBy, exitCode: status, signalName: signal, pid } = finished;
  const output = finished.output.map((bytes, index) => {
    if (index === 0 || wires[index] !== "pipe") return null;
    return encoding ? asBuffer(bytes).toString(encoding as never) : asBuffer(bytes);
  });
  const stop = stoppedBy && { error: spawnError(STOPS[stoppedBy], "spawnSync", plan.file, plan.argv) };
  return { ...stop, status, signal, output, pid, stdout: output[1], stderr: output[2] };
}

function outputOf(file: unknown, args: unknown[], options: Options): Output {
  const result = spawnSync(file, args, options);
  const { stderr, error, status } = result;
  if (!options.stdio && stderr?.length) Reflect.get(process, "stderr").write(stderr);
  if (!error && status === 0) return result.stdout;
  const message = `Command failed: ${[options.argv0 || file, ...args].join(" ")}${stderr?.length ? `\n${stderr}` : ""}`;
  throw Object.assign(error ?? new Error(message), result);
}

export function execFileSync(file: unknown, list?: unknown, given?: unknown): Output {
  const [args, options] = execFileArguments(list, given);
  return outputOf(file, args, options);
}

export function execSync(command: unknown, options?: unknown): Output {
  return outputOf(command, [], execArguments(command, options)[0]);
}
