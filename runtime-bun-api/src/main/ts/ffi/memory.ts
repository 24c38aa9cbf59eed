import { host } from "#core/foreign/host";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { defineHidden } from "#core/web/idl";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { FFIType, wrongArgument } from "./types";

const LARGEST_BUFFER = 2 ** 31 - 9;

// From here on a buffer has a lasting address. The engine's `slice` cannot copy an older buffer into such a one.
host.useNativeBuffers();
const engineSlice = ArrayBuffer.prototype.slice;
defineHidden(ArrayBuffer.prototype, "slice", function slice(this: ArrayBuffer, start?: number, end?: number) {
  return host.isOnHeap(this) ? new Uint8Array(this).slice(start, end).buffer : engineSlice.call(this, start, end);
});

export function ptr(view: unknown, byteOffset = 0): number {
  if (!ArrayBuffer.isView(view) && !isAnyArrayBuffer(view)) {
    throw wrongArgument("Expected a TypedArray, a DataView or an ArrayBuffer");
  }
  if (typeof byteOffset !== "number") throw wrongArgument("Expected number for byteOffset");
  if (byteOffset > view.byteLength) throw wrongArgument("byteOffset out of bounds");
  return host.addressOf(view) + Math.trunc(byteOffset);
}

function addressAt(pointer: unknown, byteOffset: unknown): number {
  if (typeof pointer !== "number" && typeof pointer !== "bigint") throw wrongArgument("ptr must be a number.");
  if (Number(pointer) === 0) throw wrongArgument("ptr cannot be zero");
  const address = Number(pointer) + Number(byteOffset ?? 0);
  if (!(address > 0 && address <= Number.MAX_SAFE_INTEGER)) throw wrongArgument(`${address} is not an address`);
  return address;
}

/** Without a length, memory ends at its first zero. */
function lengthAt(address: number, byteLength: unknown): number {
  if (byteLength === undefined || byteLength === null) return host.lengthOfText(address);
  if (typeof byteLength !== "number") throw wrongArgument("length must be a number.");
  if (!(byteLength >= 0 && byteLength <= LARGEST_BUFFER)) {
    throw wrongArgument(`length must be between 0 and ${LARGEST_BUFFER}`);
  }
  return byteLength;
}

const deallocations = new FinalizationRegistry<() => void>(deallocate => deallocate());

/** After the length may come a C function that frees the memory, and before that function, its second argument. */
export function toArrayBuffer(pointer: unknown, byteOffset?: number, byteLength?: number, ...owner: unknown[]) {
  const address = addressAt(pointer, byteOffset);
  const buffer = host.view(address, lengthAt(address, byteLength));
  const [context, deallocator] = owner[1] === undefined ? [null, owner[0]] : owner;
  if (deallocator) {
    const free = host.link(addressAt(deallocator, 0), [FFIType.ptr, FFIType.ptr], FFIType.void);
    deallocations.register(buffer, free.bind(undefined, address, context));
  }
  return buffer;
}

export function toBuffer(...args: Parameters<typeof toArrayBuffer>): Buffer {
  return asBuffer(new Uint8Array(toArrayBuffer(...args)));
}

function decode(pointer: unknown, byteOffset?: number, byteLength?: number): string {
  if (!pointer) return "";
  const address = addressAt(pointer, byteOffset);
  return host.text(address, lengthAt(address, byteLength));
}

/** With `new`, Bun gives a primitive string, which only a native constructor can. */
export const CString = host.constructible("CString", decode);

function reader(type: number) {
  return (pointer: unknown, byteOffset?: number) => host.read(type, addressAt(pointer, byteOffset));
}

const NUMBERS = ["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64", "f32", "f64"];

export const read = {
  ...Object.fromEntries(NUMBERS.map(name => [name, reader(FFIType[name])])),
  ptr: reader(FFIType.u64_fast),
  intptr: reader(FFIType.i64_fast),
};
