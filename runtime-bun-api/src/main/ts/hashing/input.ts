import { codedError } from "#core/errors/index";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { isObject } from "#core/web/idl";

export const invalidArgument = (message: string) => codedError(TypeError, "ERR_INVALID_ARG_TYPE", message);

/** Text, binary data, or the bytes of a Blob. Undefined for anything else. */
export function hashable(value: unknown): string | ArrayBufferView | ArrayBufferLike | undefined {
  if (typeof value === "string" || ArrayBuffer.isView(value) || isAnyArrayBuffer(value)) return value;
  if (!isObject(value)) return undefined;
  const { isBlob, blobBytesNow } = import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob");
  return isBlob(value) ? blobBytesNow(value) : undefined;
}
