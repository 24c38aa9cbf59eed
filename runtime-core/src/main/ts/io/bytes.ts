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

/** A new Uint8Array on the same memory, whose `slice` copies as a Buffer's does not. What is detached is empty. */
export function plainBytes(source: ArrayBufferView | ArrayBufferLike): Uint8Array {
  if (source.byteLength === 0) return new Uint8Array();
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}

/** The bytes of a view or a buffer, on the same memory. */
export function viewBytes(source: ArrayBufferView | ArrayBufferLike): Uint8Array {
  return isUint8Array(source) ? source : plainBytes(source);
}
