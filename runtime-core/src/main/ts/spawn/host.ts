import type { Opaque } from "#core/builtin/index";

export type Child = Opaque<"RunningChild">;
export type Conduit = Opaque<"Conduit">;
export type RawMode = Opaque<"RawMode">;

/** What a child gets as one descriptor: one of ours, an end of a new socket pair, nothing, or a device that it opens. */
export type Wire = number | "pipe" | "ignore" | { device: string };

export interface Plan {
  /** A name without a slash is looked for in the PATH of `env`. */
  file: string;
  argv: string[];
  /** Each as `NAME=value`. */
  env: string[];
  cwd?: string;
  /** The child gets no other descriptor. */
  stdio: Wire[];
  /** The child leads a new session. */
  detached?: boolean;
  uid?: number;
  gid?: number;
}

export interface Ending {
  exitCode: number | null;
  /** 0 after an exit. */
  signal: number;
  signalName: string | null;
  /** The user and system time in microseconds, then the counters of `struct rusage`. */
  usage: number[];
}

export interface Started {
  child: Child;
  pid: number;
  /** For each wire, the descriptor of our end, or -1. They are the caller's to close. */
  pipes: number[];
}

/** Infinity stands for no limit. */
export interface Limits {
  timeout: number;
  maxBuffer: number;
  killSignal: number;
}

export interface Finished extends Ending {
  pid: number;
  output: Uint8Array[];
  stoppedBy: "timeout" | "maxBuffer" | undefined;
}

export type ConduitEvent =
  | [event: "data", bytes: Uint8Array<ArrayBuffer>]
  /** In place of `data`, on a conduit that carries messages. */
  | [event: "line", text: string]
  | [event: "end", nothing: undefined]
  /** Nothing is unsent any more, after a write that left some bytes so. */
  | [event: "drain", failure: Error | undefined];

interface SpawnHost {
  /** False in a worker. */
  ownsProcess: boolean;
  /** These two throw if the program cannot be started. */
  start(plan: Plan, onEnd: (ending: Ending) => void): Started;
  run(plan: Plan, limits: Limits, inputs: (Uint8Array | undefined)[]): Finished;
  /** Returns 0, or minus the errno. */
  signal(child: Child, signal: number): number;
  referenceChild(child: Child, referenced: boolean): void;
  which(name: string, searchPath: string, folder: string): string | undefined;
  openFile(path: string, forWriting: boolean): number;
  closeDescriptor(descriptor: number): void;

  /** Owns the descriptor, and keeps the process alive while it reads or has bytes unsent. It does not read yet. */
  openConduit(descriptor: number, carriesMessages: boolean, listener: (...event: ConduitEvent) => void): Conduit;
  setReading(conduit: Conduit, reading: boolean): void;
  /** Delivers at once what has arrived. */
  readAvailable(conduit: Conduit): void;
  reference(conduit: Conduit, referenced: boolean): void;
  /** Takes all of the data, with a copy of the passenger descriptor, and returns how many bytes are still unsent. */
  write(conduit: Conduit, data: string | Uint8Array, passenger?: number): number;
  takePassenger(conduit: Conduit): number | undefined;
  shutDownOutput(conduit: Conduit): void;
  close(conduit: Conduit): void;

  openTerminal(): { master: number; slave: number; device: string };
  resizeTerminal(descriptor: number, columns: number, rows: number): void;
  /** The kind is input (0), output (1), control (2) or local (3). */
  terminalFlags(descriptor: number, kind: number): number;
  setTerminalFlags(descriptor: number, kind: number, flags: number): void;
  enterRawMode(descriptor: number): RawMode;
  leaveRawMode(mode: RawMode): void;
}

export const host = import.meta.host as SpawnHost;
