import type { Key, Properties } from "../host";
import type { Identity } from "./names";
import type { Inspection } from "./options";

const FRAME_START = "\n    at ";
const FEWEST_FOLDED_FRAMES = 4;

function read(error: object, key: string): unknown {
  try {
    return (error as Properties)[key];
  } catch {
    return undefined;
  }
}

function stackOf(error: object): string {
  const stack = read(error, "stack");
  if (typeof stack === "string" && stack !== "") return stack;
  try {
    return Error.prototype.toString.call(error);
  } catch {
    return Object.prototype.toString.call(error);
  }
}

/** A subclass that keeps its parent's `name` is shown under its own. */
function withClassName(stack: string, name: string, identity: Identity): string {
  let oldName = name;
  if (identity.className === null) oldName = /^[A-Z][\w ()[\]-]*(?=:|\n\s+at)|^\w*Error$/.exec(stack)?.[0] ?? "";
  else if (!name.endsWith("Error") || !stack.startsWith(name) || !/^(?:$|:|\n)/.test(stack.slice(name.length)))
    return stack;
  const label = identity.label(oldName || "Error");
  if (label === name) return stack;
  if (oldName === "") return `${label}: ${stack}`;
  return `${label.includes(oldName) ? label : `${label} [${oldName}]`}${stack.slice(oldName.length)}`;
}

function foldSharedFrames(inspection: Inspection, frames: string[], cause: unknown): string[] {
  if (!(cause instanceof Error)) return frames;
  const causeFrames = stackOf(cause).split("\n");
  for (let start = 0; start <= frames.length - FEWEST_FOLDED_FRAMES; start++) {
    const offset = causeFrames.indexOf(frames[start]);
    let length = 0;
    while (offset >= 0 && start + length < frames.length && frames[start + length] === causeFrames[offset + length])
      length++;
    if (length >= FEWEST_FOLDED_FRAMES) {
      const note = inspection.style(`    ... ${length - 2} lines matching cause stack trace ...`, "undefined");
      return frames.toSpliced(start + 1, length - 2, note);
    }
  }
  return frames;
}

/** The stack, and the keys that still have something to add to it. */
export function describeError(
  inspection: Inspection,
  error: object,
  identity: Identity,
  given: Key[],
): [string, Key[]] {
  let stack = stackOf(error);
  const isInStack = (key: Key) => {
    const value = key === "name" || key === "message" || key === "stack" ? read(error, key) : undefined;
    return typeof value === "string" && stack.includes(value);
  };
  const keys = inspection.options.showHidden ? given : given.filter(key => !isInStack(key));
  if (Object.hasOwn(error, "cause") && !keys.includes("cause")) keys.push("cause");
  if (Object.hasOwn(error, "errors") && Array.isArray(read(error, "errors")) && !keys.includes("errors"))
    keys.push("errors");
  stack = withClassName(stack, String(read(error, "name") ?? "Error"), identity);
  const message = read(error, "message");
  const messageAt = typeof message === "string" ? stack.indexOf(message) : -1;
  const framesAt = stack.indexOf(FRAME_START, messageAt > 0 ? messageAt + (message as string).length : 0);
  if (framesAt === -1) stack = `[${stack}]`;
  else {
    const frames = foldSharedFrames(inspection, stack.slice(framesAt + 1).split("\n"), read(error, "cause"));
    stack = `${stack.slice(0, framesAt)}\n${frames.join("\n")}`;
  }
  return [stack.replaceAll("\n", `\n${" ".repeat(inspection.indentation)}`), keys];
}
