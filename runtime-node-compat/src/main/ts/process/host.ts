interface ProcessHost {
  readonly argv: string[];
  readonly execArgv: string[];
  readonly execPath: string;
  readonly pid: number;
  parentPid(): number;
  versions(): { bun: string; node: string; bunj: string; graalvm: string; java: string; esbuild: string };
  hasCompiler(): boolean;
  changeFolder(path: string): void;
  umask(mask: number): number;
  /** Returns 0, or minus an errno. */
  kill(pid: number, signal: number): number;
  signalNumber(name: string): number | undefined;
  /** Calls the listener for a signal in place of its default action. Null puts that action back. */
  onSignal(name: string, listener: (() => void) | null): void;
  abort(): never;
  id(kind: "uid" | "euid" | "gid" | "egid"): number;
  setId(kind: "uid" | "euid" | "gid" | "egid", id: number): void;
  /** The id of a user or group name, or undefined. */
  findId(isUser: boolean, name: string): number | undefined;
  groups(): number[];
  setGroups(groups: number[]): void;
  initGroups(user: number, extraGroup: number): void;
  execve(file: string, argv: string[], variables: object): never;
  /** Undefined for another C library. */
  glibcVersion(): string | undefined;
  /** The fields of `struct rusage` in order, with its two times in microseconds. */
  usage(ofThread: boolean): number[];
  memory(): { rss: number; heapTotal: number; heapUsed: number; external: number; arrayBuffers: number };
  availableMemory(): number;
  constrainedMemory(): number;
  monotonicNanos(): bigint;
  activeResources(): string[];
  readEnvFile(path: string): Record<string, string>;
}

export const host = import.meta.host as ProcessHost;
