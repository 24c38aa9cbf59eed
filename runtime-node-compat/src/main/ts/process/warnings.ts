import { setting } from "#core/builtin/index";
import { invalidArgType } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { env } from "#core/io/env";
import { host as io } from "#core/io/host";
import { nextTick } from "#core/loop/microtasks";
import { host as modules } from "#core/module/host";
import { process } from "./index";

interface WarningOptions {
  type?: unknown;
  code?: unknown;
  detail?: unknown;
}
type Warning = Error & { code?: string; detail?: string };

/** Takes `(warning, type, code)` or `(warning, options)`. A function in the place of either is ignored. */
export function emitWarning(warning: unknown, typeOrOptions?: unknown, code?: unknown): void {
  const isOptions = typeof typeOrOptions === "object" && typeOrOptions !== null && !Array.isArray(typeOrOptions);
  const error = toWarning(
    warning,
    isOptions ? typeOrOptions : typeof typeOrOptions === "function" ? {} : { type: typeOrOptions, code },
  );
  const isDeprecation = error.name === "DeprecationWarning";
  if (isDeprecation && process.noDeprecation) return;
  nextTick(() => {
    if (isDeprecation && process.throwDeprecation) throw error;
    print(error);
    process.emit("warning", error);
  });
}

export function _rawDebug(...values: unknown[]): void {
  const { format } = import.meta.load<typeof import("#core/inspect/node/format")>("#core/inspect/node/format");
  io.print(2, `${format(...values)}\n`);
}

function toWarning(warning: unknown, { type, code, detail }: WarningOptions): Warning {
  if (type !== undefined) validateString(type, "type");
  if (code !== undefined && typeof code !== "function") validateString(code, "code");
  if (warning instanceof Error) return warning;
  if (typeof warning !== "string") throw invalidArgType("warning", ["Error", "string"], warning);
  const error: Warning = new Error(warning);
  error.name = type || "Warning";
  if (typeof code === "string") error.code = code;
  if (typeof detail === "string") error.detail = detail;
  return error;
}

function print(warning: Warning): void {
  if (setting("no-warnings") || env.NODE_NO_WARNINGS === "1") return;
  const text =
    setting("trace-warnings") || process.traceDeprecation ? warning.stack : `${warning.name}: ${warning.message}`;
  const code = warning.code ? `[${warning.code}] ` : "";
  const lines = `(node:${process.pid}) ${code}${text}\n${typeof warning.detail === "string" ? `${warning.detail}\n` : ""}`;
  if (!env.NODE_REDIRECT_WARNINGS || !appended(env.NODE_REDIRECT_WARNINGS, lines)) io.print(2, lines);
}

function appended(path: string, text: string): boolean {
  try {
    (modules.builtin("node:fs") as { appendFileSync(path: string, text: string): void }).appendFileSync(path, text);
    return true;
  } catch {
    return false;
  }
}
