import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { type Options, ownOptions, refuseNul } from "./options";

export type Done = (error: Error | null, stdout: unknown, stderr: unknown) => void;

/** Any of the three may be left out. */
export function execFileArguments(...given: unknown[]): [unknown[], Options, Done | undefined] {
  const [first] = given;
  const hasList = first == null || Array.isArray(first);
  if (!hasList && typeof first !== "function") validateObject(first, "args");
  const rest = hasList ? given.slice(1) : given;
  const [options, callback] = typeof rest[0] === "function" ? [undefined, rest[0]] : rest;
  if (options != null) validateObject(options, "options");
  if (callback != null) validateFunction(callback, "callback");
  return [Array.isArray(first) ? first : [], ownOptions(options), callback ?? undefined];
}

export function execArguments(command: unknown, given: unknown, callback?: unknown): [Options, Done | undefined] {
  validateString(command, "command");
  refuseNul(command, "command");
  const done = typeof given === "function" ? given : callback;
  if (done != null) validateFunction(done, "callback");
  const options = ownOptions(typeof given === "object" ? given : undefined);
  if (typeof options.shell !== "string") options.shell = true;
  return [options, (done as Done) ?? undefined];
}
