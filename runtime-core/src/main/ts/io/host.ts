interface IoHost {
  variables(): Record<string, string>;
  variable(name: string): string | undefined;
  setVariable(name: string, value: string): void;
  removeVariable(name: string): void;
  workingFolder(): string;
  /** Writes all of the text to standard output (1) or error (2). Failures are dropped. */
  /** Undefined unless the program runs under `--inspect`. */
  debuggerUrl(): string | undefined;
  print(descriptor: number, text: string): void;
  /** Writes all of the data or throws, and returns the number of bytes. */
  printCounted(descriptor: number, data: string | ArrayBuffer | ArrayBufferView): number;
  isTerminal(descriptor: number): boolean;
}

export const host = import.meta.host as IoHost;
