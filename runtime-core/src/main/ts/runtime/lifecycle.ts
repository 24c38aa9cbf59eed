/** How `process` takes part in the end of a program. */
export interface LifecycleListener {
  /** Returns whether the program carries on. */
  uncaughtException(error: unknown, origin: string): boolean;
  /** Returns false to have it treated as an uncaught exception. */
  unhandledRejection(reason: unknown, promise: Promise<unknown>): boolean;
  rejectionHandled(promise: Promise<unknown>): void;
  beforeExit(): void;
  /** Is told the code, unless the loop simply ran dry, and returns the final one. */
  exit(code: number | undefined): number;
}

interface LifecycleHost {
  setListener(listener: LifecycleListener): void;
  exitAtOnce(code: number): never;
}

export const lifecycle = import.meta.host as LifecycleHost;
