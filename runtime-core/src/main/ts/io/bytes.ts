// Checks for binary values that hold across realms and cannot be fooled by a prototype.

function getterOf(prototype: object, key: PropertyKey): (this: unknown) => unknown {
  return Object.getOwnPropertyDescriptor(prototype, key)?.get as (this: unknown) => unknown;
}

const typedArrayTag = getterOf(Object.getPrototypeOf(Uint8Array.prototype), Symbol.toStringTag);
const bufferLengths = [ArrayBuffer, SharedArrayBuffer].map(({ prototype }) => getterOf(prototype, "byteLength"));

export function isTypedArray(value: unknown): value is Uint8Array | Float64Array {
  return typedArrayTag.call(value) !== undefined;
}

export function isUint8Array(value: unknown): value is Uint8Array {
  return typedArrayTag.call(value) === "Uint8Array";
}

export function isAnyArrayBuffer(value: unknown): value is ArrayBufferLike {
  // Most values are ruled out without the cost of an exception.
  if (typeof value !== "object" || value === null || !("byteLength" in value) || ArrayBuffer.isView(value))
    return false;
  return bufferLengths.some(byteLength => {
    try {
      byteLength.call(value);
      return true;
    } catch {
      return false;
    }
  });
}

/** The bytes of a view or a buffer, on the same memory. */
export function viewBytes(source: ArrayBufferView | ArrayBufferLike): Uint8Array {
  if (isUint8Array(source)) return source;
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
