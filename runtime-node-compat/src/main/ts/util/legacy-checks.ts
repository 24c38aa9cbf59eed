// Node has removed these. Bun keeps them, and so old packages still run on it.
import { Buffer } from "#node/buffer/buffer";

const hasTag = (value: unknown, tag: string) => Object.prototype.toString.call(value) === `[object ${tag}]`;

export const isBoolean = (value: unknown) => typeof value === "boolean";
export const isNumber = (value: unknown) => typeof value === "number";
export const isString = (value: unknown) => typeof value === "string";
export const isSymbol = (value: unknown) => typeof value === "symbol";
export const isFunction = (value: unknown) => typeof value === "function";
export const isObject = (value: unknown) => typeof value === "object" && value !== null;
export const isPrimitive = (value: unknown) => Object(value) !== value;
export const isNull = (value: unknown) => value === null;
export const isUndefined = (value: unknown) => value === undefined;
export const isNullOrUndefined = (value: unknown) => value === null || value === undefined;
export const isBuffer = (value: unknown) => Buffer.isBuffer(value);
export const isRegExp = (value: unknown) => hasTag(value, "RegExp");
export const isDate = (value: unknown) => hasTag(value, "Date");
export const isError = (value: unknown) => value instanceof Error || hasTag(value, "Error");
