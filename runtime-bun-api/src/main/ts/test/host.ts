interface TestHost {
  /** Runs the event loop from inside the current task. It may give up first: see `isPolling`. */
  waitUntil(done: () => boolean): void;
  /** True in a task that a socket has started, where `waitUntil` runs only the microtasks. */
  isPolling(): boolean;

  /** What identifies the module that a specifier leads to, whether it exists or not. */
  moduleName(specifier: string, referrer: string | undefined, forRequire: boolean): string;
  importedNamespace(name: string): object | undefined;
  replaceModule(name: string, exports: () => object): void;
  /** False if there is no such export. */
  overwriteExport(namespace: object, name: string, value: unknown): boolean;

  turnClock(on: boolean): void;
  /** The milliseconds that fake timers have been advanced by. */
  clockNow(): number;
  timerCount(): number;
  clearTimers(): void;
  dueAt(first: boolean): number;
  /** Runs the next timer that is due by a time, or else moves on to that time. Returns whether one ran. */
  stepTowards(time: number): boolean;
}

export const host = import.meta.host as TestHost;
