/** TestOptions.java documents most of these. */
export interface Options {
  files: string[];
  preloads: string[];
  namePattern?: string;
  only: boolean;
  todo: boolean;
  timeout: number;
  retry: number;
  runs: number;
  maxConcurrency: number;
  seed?: number;
  inCi: boolean;
  /** Whether a report wants the line of each test. */
  needsLines: boolean;
}

/** As TestResult.java. */
export interface Result {
  file: string;
  groups: string[];
  name: string;
  line: number;
  status: "pass" | "fail" | "skip" | "todo";
  millis: number;
  assertions: number;
  note: string;
  reason: string;
  report: string;
}

/** `place` is the index of the argument that holds the snapshot. */
interface InlineCall {
  file: string;
  line: number;
  column: number;
  matcher: string;
  place: number;
}

/** It is empty unless `bunj test` has started the runtime. */
interface RunnerHost {
  options: Options;
  /** Returns the function that ends the runtime. */
  begin(onUncaught: (error: unknown) => void): (exitCode: number, filteredOut: number, assertions: number) => never;
  load(specifier: string): Promise<void>;
  /** Runs the file afresh, as the main module. */
  loadFile(path: string): Promise<void>;
  /** Returns whether all its tests are concurrent. */
  startFile(path: string, run: number): boolean;
  report(result: Result, listed: boolean): void;
  print(text: string): void;
  reportError(report: string): void;
  hasBailed(): boolean;
  /** These two keep real time under fake timers. `after` returns a function that cancels it. */
  now(): number;
  after(millis: number, action: () => void): () => void;
  /** These two give undefined if the value is accepted, and otherwise the snapshot that it differs from. */
  checkSnapshot(testFile: string, name: string, value: string): string | undefined;
  checkInlineSnapshot(call: InlineCall, literal: string | undefined, value: string): string | undefined;
  saveSnapshots(allPassed: boolean): void;
  saveInlineSnapshots(): void;
}

export const host = import.meta.host as RunnerHost;
