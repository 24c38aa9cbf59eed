interface IoHost {
  variables(): Record<string, string>;
  setVariable(name: string, value: string): void;
  removeVariable(name: string): void;
  workingFolder(): string;
  /** Writes all of the text to standard output (1) or error (2). Failures are dropped. */
  print(descriptor: number, text: string): void;
  isTerminal(descriptor: number): boolean;
}

export const host = import.meta.host as IoHost;
