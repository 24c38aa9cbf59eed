// The methods of Buffer that read and write numbers. They stay in JavaScript, where the compiler inlines them.
import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateNumber } from "#core/errors/validate";
import { outOfBounds } from "./errors";

const scratch = new DataView(new ArrayBuffer(8));
const scratchBytes = new Uint8Array(scratch.buffer);

function refuseIndex(value: unknown, name: string, min: number, max: number): never {
  validateNumber(value, name);
  if (Math.floor(value) !== value) throw outOfRange(name, "an integer", value);
  throw max < 0 ? outOfBounds() : outOfRange(name, `>= ${min} and <= ${max}`, value);
}

function checkOffset(bytes: Uint8Array, offset: number, size: number): void {
  if (typeof offset !== "number" || bytes[offset] === undefined || bytes[offset + size - 1] === undefined) {
    refuseIndex(offset, "offset", 0, bytes.length - size);
  }
}

function checkedSize(size: number): number {
  return Number.isInteger(size) && size >= 1 && size <= 6 ? size : refuseIndex(size, "byteLength", 1, 6);
}

function refuseValue(value: number | bigint, size: number, signed: boolean): never {
  const bits = size * 8 - Number(signed);
  if (size <= 4) throw outOfRange("value", `>= ${signed ? -(2 ** bits) : 0} and <= ${2 ** bits - 1}`, value);
  const n = typeof value === "bigint" ? "n" : "";
  const limit = `2${n} ** ${bits}${n}`;
  throw outOfRange("value", `>= ${signed ? `-(${limit})` : `0${n}`} and < ${limit}`, value);
}

/** The number of values that so many bytes can hold. */
const SPANS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40, 2 ** 48];

function readInteger(bytes: Uint8Array, offset: number, size: number, signed: boolean, little: boolean): number {
  checkOffset(bytes, offset, size);
  const step = little ? -1 : 1;
  let at = little ? offset + size - 1 : offset;
  let value = signed ? (bytes[at] << 24) >> 24 : bytes[at];
  for (let i = 1; i < size; i++) {
    at += step;
    value = value * 256 + bytes[at];
  }
  return value;
}

function writeInteger(
  bytes: Uint8Array,
  input: number,
  offset: number,
  size: number,
  signed: boolean,
  little: boolean,
) {
  const value = +input;
  const min = signed ? -SPANS[size] / 2 : 0;
  if (value < min || value > min + SPANS[size] - 1) refuseValue(value, size, signed);
  checkOffset(bytes, offset, size);
  const high = size > 4 ? Math.floor(value / 2 ** 32) : 0;
  for (let i = 0; i < size; i++) bytes[little ? offset + i : offset + size - 1 - i] = (i < 4 ? value : high) >> (8 * i);
  return offset + size;
}

function load(bytes: Uint8Array, offset: number, size: number): DataView {
  checkOffset(bytes, offset, size);
  for (let i = 0; i < size; i++) scratchBytes[i] = bytes[offset + i];
  return scratch;
}

function store(bytes: Uint8Array, offset: number, size: number): number {
  checkOffset(bytes, offset, size);
  for (let i = 0; i < size; i++) bytes[offset + i] = scratchBytes[i];
  return offset + size;
}

function integerMethods(sign: string, signed: boolean, size: number, order: string, little: boolean) {
  return {
    [`read${sign}${size * 8}${order}`](this: Uint8Array, offset = 0) {
      return readInteger(this, offset, size, signed, little);
    },
    [`write${sign}${size * 8}${order}`](this: Uint8Array, value: number, offset = 0) {
      return writeInteger(this, value, offset, size, signed, little);
    },
  };
}

function wideMethods(sign: string, signed: boolean, order: string, little: boolean) {
  return {
    [`read${sign}${order}`](this: Uint8Array, offset: number, size: number) {
      if (offset === undefined) validateNumber(offset, "offset");
      return readInteger(this, offset, checkedSize(size), signed, little);
    },
    [`write${sign}${order}`](this: Uint8Array, value: number, offset: number, size: number) {
      return writeInteger(this, value, offset, checkedSize(size), signed, little);
    },
    [`readBig${sign}64${order}`](this: Uint8Array, offset = 0) {
      const view = load(this, offset, 8);
      return signed ? view.getBigInt64(0, little) : view.getBigUint64(0, little);
    },
    [`writeBig${sign}64${order}`](this: Uint8Array, value: bigint, offset = 0) {
      if (typeof value !== "bigint") throw invalidArgType("value", "bigint", value);
      if (value !== (signed ? BigInt.asIntN(64, value) : BigInt.asUintN(64, value))) refuseValue(value, 8, signed);
      scratch.setBigUint64(0, value, little);
      return store(this, offset, 8);
    },
  };
}

function floatMethods(order: string, little: boolean) {
  return {
    [`readFloat${order}`](this: Uint8Array, offset = 0) {
      return load(this, offset, 4).getFloat32(0, little);
    },
    [`readDouble${order}`](this: Uint8Array, offset = 0) {
      return load(this, offset, 8).getFloat64(0, little);
    },
    [`writeFloat${order}`](this: Uint8Array, value: number, offset = 0) {
      scratch.setFloat32(0, value, little);
      return store(this, offset, 4);
    },
    [`writeDouble${order}`](this: Uint8Array, value: number, offset = 0) {
      scratch.setFloat64(0, value, little);
      return store(this, offset, 8);
    },
  };
}

export const numberMethods: Record<string, unknown> = { ...floatMethods("LE", true), ...floatMethods("BE", false) };

for (const sign of ["Int", "UInt"]) {
  const signed = sign === "Int";
  Object.assign(numberMethods, integerMethods(sign, signed, 1, "", true));
  for (const order of ["LE", "BE"]) {
    const little = order === "LE";
    Object.assign(
      numberMethods,
      integerMethods(sign, signed, 2, order, little),
      integerMethods(sign, signed, 4, order, little),
      wideMethods(sign, signed, order, little),
    );
  }
}
for (const name in numberMethods) numberMethods[name.replace("UInt", "Uint")] = numberMethods[name];
