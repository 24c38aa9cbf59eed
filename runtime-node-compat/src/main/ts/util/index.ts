import { defineLazy } from "#core/builtin/index";
import { callbackify, deprecate, inherits, promisify } from "./functions";

/** Nearly every package loads this module for one or two functions, so each file waits until it is needed. */
const FILES = {
  "#core/inspect/node/index": ["inspect"],
  "#core/inspect/node/format": ["format"],
  "#core/web/encoding/text-decoder": ["TextDecoder"],
  "#core/web/encoding/text-encoder": ["TextEncoder"],
  "./text": ["formatWithOptions", "styleText", "stripVTControlCharacters", "toUSVString", "parseEnv"],
  "./debuglog": ["debuglog", "debug"],
  "./system-errors": [
    "getSystemErrorMap",
    "getSystemErrorName",
    "getSystemErrorMessage",
    "_errnoException",
    "_exceptionWithHostPort",
    "convertProcessSignalToExitCode",
  ],
  "./values": ["isDeepStrictEqual", "getCallSites", "aborted", "markPromiseAsHandled", "_extend"],
  "./parse-args": ["parseArgs"],
  "./mime": ["MIMEType", "MIMEParams"],
  "./diff": ["diff"],
  "./legacy-checks":
    "Boolean Number String Symbol Function Object Primitive Null Undefined NullOrUndefined Buffer RegExp Date Error"
      .split(" ")
      .map(kind => `is${kind}`),
};

const util = { callbackify, deprecate, inherits, promisify, isArray: Array.isArray };

for (const [file, names] of Object.entries(FILES)) {
  for (const name of names) defineLazy(util, name, () => import.meta.load<Record<string, unknown>>(file)[name]);
}
defineLazy(util, "types", () => import.meta.load<typeof import("./types")>("./types").default);

export default util;
