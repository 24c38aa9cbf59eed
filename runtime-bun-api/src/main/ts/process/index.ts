import { revision, versions } from "#node/process/identity";
import { process } from "#node/process/index";

export { env } from "#core/io/env";
export { revision };
export const argv = process.argv;
export const version = versions.bun;

/** Returns the bytes of the heap that are in use. Without `force` it is only a hint, which the JVM has no use for. */
export function gc(force?: unknown): number {
  return (import.meta.host as { collect(force: unknown): number }).collect(force);
}
