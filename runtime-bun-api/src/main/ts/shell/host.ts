import type { Opaque } from "#core/builtin/index";

export type Script = Opaque<"Command">;

/** Text that stays text, source, or the index of one of the objects. */
export type Piece = string | { raw: string } | number;

/** A descriptor, memory to read or fill, or memory only to read. */
export type Redirectable = number | Uint8Array | { input: Uint8Array };

export interface Settings {
  cwd: string;
  /** Undefined for the process's own. */
  env: [name: string, value: string][] | undefined;
  quiet: boolean;
}

export type Outcome = [exitCode: number, stdout: Uint8Array, stderr: Uint8Array];

interface ShellHost {
  parse(pieces: Piece[]): Script;
  run(script: Script, settings: Settings & { objects: Redirectable[] }): Promise<Outcome>;
  braces(pattern: string): string[];
}

export const host = import.meta.host as ShellHost;
