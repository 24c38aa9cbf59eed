import { inspect } from "#core/inspect/bun/index";
import { wantsColors } from "#core/io/colors";

/** What is printed when nothing catches a thrown value. */
export function describeUncaught(thrown: unknown): string {
  const shown = typeof thrown === "string" ? thrown : inspect(thrown, { colors: wantsColors(2) });
  return Error.isError(thrown) ? `${shown.trimEnd()}\n` : `error: ${shown}\n`;
}
