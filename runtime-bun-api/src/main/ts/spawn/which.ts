import { missingArgs } from "#core/errors/index";
import { host as io } from "#core/io/host";
import { host } from "#core/spawn/host";

export function which(name: unknown, options?: { PATH?: string; cwd?: string }): string | null {
  if (name === undefined) throw missingArgs("command");
  return host.which(`${name}`, options?.PATH ?? io.variable("PATH") ?? "", options?.cwd ?? ".") ?? null;
}
