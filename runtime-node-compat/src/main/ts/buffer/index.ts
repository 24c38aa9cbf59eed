import { defineLazy } from "#core/builtin/index";
import { invalidArgType, invalidState } from "#core/errors/index";
import { validateNumber } from "#core/errors/validate";
import { isAnyArrayBuffer, isTypedArray } from "#core/io/bytes";
import { ASCII, findEncoding, LATIN1 } from "#core/io/encodings";
import { atob, btoa } from "#core/web/encoding/base64";
import { MAX_LENGTH, validateBytes } from "./allocate";
import { asBuffer, Buffer } from "./buffer";
import { cannotTranscode } from "./errors";
import { host } from "./host";
import { inspection } from "./text-methods";

function checkedInput(input: unknown): ArrayBufferView | ArrayBufferLike {
  if (!isTypedArray(input) && !isAnyArrayBuffer(input)) {
    throw invalidArgType("input", ["ArrayBuffer", "Buffer", "TypedArray"], input);
  }
  const memory = isTypedArray(input) ? input.buffer : input;
  if ((memory as ArrayBuffer).detached) throw invalidState("Cannot validate on a detached buffer");
  return input;
}

/** A character that the target cannot hold becomes a question mark. */
function transcode(source: unknown, from: string, to: string): Buffer {
  validateBytes(source, "source");
  const [fromId, toId] = [from, to].map(findEncoding);
  if (fromId === undefined || toId === undefined || fromId > ASCII || toId > ASCII) throw cannotTranscode();
  const text = asBuffer(source).toString(fromId === ASCII ? "latin1" : from);
  if (toId !== ASCII && toId !== LATIN1) return Buffer.from(text, to);
  return Buffer.from(text.replace(toId === ASCII ? /\P{ASCII}/gu : /[\u0100-\u{10ffff}]/gu, "?"), to);
}

const buffer = {
  Buffer,
  /** Node has dropped it, but Bun has not, and old packages read its prototype. */
  SlowBuffer: Object.assign(
    function SlowBuffer(size: number) {
      return Buffer.allocUnsafeSlow(size);
    },
    { prototype: Object.create(Buffer.prototype) },
  ),
  transcode,
  isUtf8: (input: unknown) => host.isUtf8(checkedInput(input)),
  isAscii: (input: unknown) => host.isAscii(checkedInput(input)),
  resolveObjectURL: (url: string) =>
    import.meta
      .load<typeof import("#core/web/blob/object-urls")>("#core/web/blob/object-urls")
      .resolveObjectUrl(`${url}`),
  kMaxLength: MAX_LENGTH,
  kStringMaxLength: host.longestString,
  btoa,
  atob,
  constants: Object.freeze({ MAX_LENGTH, MAX_STRING_LENGTH: host.longestString }),
  get INSPECT_MAX_BYTES() {
    return inspection.maxBytes;
  },
  set INSPECT_MAX_BYTES(value: number) {
    validateNumber(value, "INSPECT_MAX_BYTES", 0);
    inspection.maxBytes = value;
  },
};

for (const name of ["Blob", "File"] as const) {
  defineLazy(buffer, name, () => import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob")[name]);
}

export default buffer;
