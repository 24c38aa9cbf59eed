import { AbortError, codedError } from "#core/errors/index";
import { setTimeout } from "#core/loop/timers";
import { type Child, type Ending, host, type Limits, type Started } from "#core/spawn/host";
import { Channel, channelVariables, checkMessage } from "#node/child_process/channel";
import {
  explain,
  type Options,
  signalCodeOf,
  stdioOf,
  toLimits,
  toOptions,
  toPlan,
  toResourceUsage,
  toSignal,
} from "./options";
import { feed, PipeSink, PipeSource } from "./pipes";
import type { Lease, Terminal } from "./terminal";
import { Wiring } from "./wiring";

const SIGNAL_EXIT_BASE = 128;
const terminals = () => import.meta.load<typeof import("./terminal")>("./terminal");

export class Subprocess {
  readonly #child: Child;
  readonly #pid: number;
  readonly #exited = Promise.withResolvers<number>();
  readonly #lease: Lease | undefined;
  /** For each of the child's descriptors, what the program is shown. */
  readonly #ends: (PipeSink | PipeSource | number | null | undefined)[];
  readonly #cleanUps: (() => void)[] = [];
  #channel: Channel | undefined;
  #ending: Ending | undefined;

  constructor(options: Options) {
    const limits = toLimits(options);
    const { signal, ipc, serialization = "advanced" } = options;
    if (signal?.aborted) throw new AbortError(undefined, { cause: signal.reason });
    const entries = stdioOf(options, "inherit");
    const wiring = new Wiring();
    const plan = toPlan(options, wiring.wires);
    let started: Started;
    try {
      this.#lease = options.terminal ? terminals().lease(options.terminal) : undefined;
      if (this.#lease) {
        const { device } = this.#lease;
        wiring.wires.push({ device }, { device }, { device });
        plan.detached = true;
      }
      wiring.add(entries.slice(wiring.wires.length));
      if (ipc) plan.env = channelVariables(plan.env, wiring.wires.push("pipe") - 1, serialization);
      started = host.start(plan, ending => this.#finish(ending, options));
    } catch (error) {
      this.#lease?.cancel();
      throw explain(error, plan);
    } finally {
      wiring.dispose();
    }
    this.#child = started.child;
    this.#pid = started.pid;
    this.#ends = entries.map((entry, index) => {
      const pipe = started.pipes[index];
      const input = wiring.inputs[index];
      if (this.#lease && index < 3) return null;
      if (pipe < 0) return typeof entry === "number" ? entry : undefined;
      if (input) return void feed(pipe, input, this.exited);
      return index === 0 ? new PipeSink(pipe) : index < 3 ? this.#read(pipe, options, limits) : pipe;
    });
    if (ipc) {
      const onMessage = (message: unknown) => ipc(message, this);
      this.#channel = new Channel(started.pipes[entries.length], serialization, onMessage, () =>
        options.onDisconnect?.(),
      );
    }
    const stop = () => this.kill(limits.killSignal);
    if (limits.timeout < Infinity) {
      const timer = setTimeout(stop, limits.timeout).unref();
      this.#cleanUps.push(() => timer.close());
    }
    if (signal) {
      signal.addEventListener("abort", stop);
      this.#cleanUps.push(() => signal.removeEventListener("abort", stop));
    }
  }

  #read(pipe: number, { lazy }: Options, { maxBuffer, killSignal }: Limits): PipeSource {
    let room = maxBuffer;
    return new PipeSource(pipe, Boolean(lazy), count => {
      room -= count;
      if (room < 0) this.kill(killSignal);
    });
  }

  #finish(ending: Ending, { onExit }: Options): void {
    this.#ending = ending;
    for (const cleanUp of this.#cleanUps) cleanUp();
    this.#channel?.flushIncoming();
    this.#channel?.disconnect();
    this.#lease?.release();
    if (this.#ends[0] instanceof PipeSink) this.#ends[0].end();
    this.#exited.resolve(ending.exitCode ?? SIGNAL_EXIT_BASE + ending.signal);
    onExit?.(this, this.exitCode, this.signalCode, undefined);
  }

  #shown(index: number): unknown {
    const end = this.#ends[index];
    return end instanceof PipeSource ? end.stream : end;
  }

  get pid(): number {
    return this.#pid;
  }
  get stdin(): unknown {
    return this.#shown(0);
  }
  get writable(): unknown {
    return this.#shown(0);
  }
  get stdout(): unknown {
    return this.#shown(1);
  }
  get readable(): unknown {
    return this.#shown(1);
  }
  get stderr(): unknown {
    return this.#shown(2);
  }
  get stdio(): unknown[] {
    return this.#ends.map((end, index) => (index < 3 ? null : (end ?? null)));
  }
  get terminal(): Terminal | undefined {
    return this.#lease?.terminal;
  }
  get exited(): Promise<number> {
    return this.#exited.promise;
  }
  get exitCode(): number | null {
    return this.#ending?.exitCode ?? null;
  }
  get signalCode(): string | number | null {
    return this.#ending ? signalCodeOf(this.#ending) : null;
  }
  get killed(): boolean {
    return this.#ending !== undefined;
  }
  get connected(): boolean {
    return this.#channel?.connected ?? false;
  }

  kill(signal?: unknown): void {
    host.signal(this.#child, toSignal(signal));
  }

  ref(): void {
    this.#setReferenced(true);
  }

  unref(): void {
    this.#setReferenced(false);
  }

  #setReferenced(referenced: boolean): void {
    host.referenceChild(this.#child, referenced);
    this.#channel?.setReferenced(referenced);
    for (const end of this.#ends) if (end instanceof PipeSource) end.setReferenced(referenced);
  }

  send(message: unknown): boolean {
    if (!this.#channel?.connected) {
      const reason = this.#ending ? "cannot be used after the process has exited" : "needs an open IPC channel";
      throw codedError(Error, "ERR_IPC_CHANNEL_CLOSED", `Subprocess.send() ${reason}.`);
    }
    checkMessage(message);
    return this.#channel.send(message, () => {});
  }

  disconnect(): void {
    this.#channel?.disconnect();
  }

  resourceUsage(): object | undefined {
    return this.#ending && toResourceUsage(this.#ending.usage);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.ref();
    this.kill();
    await this.exited;
  }
}

export function spawn(first: unknown, second?: unknown): Subprocess {
  return new Subprocess(toOptions(first, second));
}
