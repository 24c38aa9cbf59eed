/** One frame of a stack, at its place in the user's source. */
export interface Frame {
  /** As `error.stack` shows it after "at ". */
  text: string;
  /** Undefined for a function of the engine. */
  file: string | undefined;
  line: number;
  column: number;
  functionName: string;
  typeName: string | undefined;
  isConstructor: boolean;
  isAsync: boolean;
  isEval: boolean;
}

interface ErrorsHost {
  /** The frames that an error captured, whatever its `stack` has been set to. */
  frames(error: unknown): Frame[];
  /** Numbered source lines and a caret for the error's top frame in the program's code, or "". */
  excerpt(error: unknown): string;
  lineExcerpt(lineText: string, line: number, column: number): string;
  errnoTable(): [errno: number, code: string, description: string][];
}

export const host = import.meta.host as ErrorsHost;

/** The stack from the program's own code outwards, without the built-ins that it has called into. */
export function callerFrames(): Frame[] {
  const frames = host.frames(new Error());
  const first = frames.findIndex(frame => frame.file !== undefined && !frame.file.startsWith("bunj:"));
  return frames.slice(Math.max(0, first));
}
