import { revision, versions } from "#node/process/identity";
import { process } from "#node/process/index";

export { env } from "#core/io/env";
export { revision };
export const argv = process.argv;
export const version = versions.bun;

/** Collects garbage, and returns the bytes of the heap that are still in use. */
export function gc(): number {
  return (import.meta.host as { collect(): number }).collect();
}
