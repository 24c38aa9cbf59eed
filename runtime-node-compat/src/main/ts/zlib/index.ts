import { defineLazy } from "#core/builtin/index";
import { host } from "#core/compression/host";
import { invalidArgType } from "#core/errors/index";
import { validateUint32 } from "#core/errors/validate";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import { codes, constants } from "./constants";
import { KINDS, type Kind, type Options } from "./options";
import { convertLater, convertNow, streams } from "./whole";

function crc32(data: unknown, value: unknown = 0): number {
  if (typeof data !== "string" && !ArrayBuffer.isView(data)) {
    throw invalidArgType("data", ["Buffer", "TypedArray", "DataView", "string"], data);
  }
  validateUint32(value, "value");
  return host.crc32(typeof data === "string" ? encodeUtf8(data) : data, value);
}

const zlib: Record<string, unknown> = { crc32 };

for (const kind of Object.keys(KINDS) as Kind[]) {
  const verb = kind[0].toLowerCase() + kind.slice(1);
  defineLazy(zlib, kind, () => streams()[kind]);
  Object.assign(zlib, {
    [verb](data: unknown, options?: Options, callback?: unknown) {
      if (typeof options === "function") convertLater(kind, data, undefined, options);
      else convertLater(kind, data, options, callback);
    },
    [`${verb}Sync`]: (data: unknown, options?: Options) => convertNow(kind, data, options),
    // Old code calls it with `new`.
    [`create${kind}`]: function create(options?: Options) {
      return new (streams()[kind])(options);
    },
  });
}

Object.defineProperties(zlib, {
  constants: { value: constants, enumerable: true },
  codes: { value: codes, enumerable: true },
});
// Old code reads the constants from the module itself.
for (const [name, value] of Object.entries(constants)) {
  if (!name.startsWith("BROTLI")) Object.defineProperty(zlib, name, { value });
}

export default zlib;
