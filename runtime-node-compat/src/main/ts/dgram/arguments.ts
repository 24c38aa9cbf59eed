// The checks of node:dgram's arguments, and its errors.
import { codedError, invalidArgType } from "#core/errors/index";
import { describeReceived } from "#core/errors/wording";
import { Buffer } from "#node/buffer/buffer";

export const notRunning = () => codedError(Error, "ERR_SOCKET_DGRAM_NOT_RUNNING", "Not running");
export const isConnected = () => codedError(Error, "ERR_SOCKET_DGRAM_IS_CONNECTED", "Already connected");
export const notConnected = () => codedError(Error, "ERR_SOCKET_DGRAM_NOT_CONNECTED", "Not connected");
export const alreadyBound = () => codedError(Error, "ERR_SOCKET_ALREADY_BOUND", "Socket is already bound");
export const badType = () =>
  codedError(TypeError, "ERR_SOCKET_BAD_TYPE", "Bad socket type specified. Valid types are: udp4, udp6");
export const badBufferSize = () =>
  codedError(TypeError, "ERR_SOCKET_BAD_BUFFER_SIZE", "Buffer size must be a positive integer");

const BYTES = ["Buffer", "TypedArray", "DataView", "string"];

export function checkedPort(port: unknown, lowest: number): number {
  const number =
    typeof port === "number" || (typeof port === "string" && port.trim() !== "") ? Number(port) : Number.NaN;
  if (Number.isInteger(number) && number >= lowest && number <= 65535) return number;
  throw codedError(
    RangeError,
    "ERR_SOCKET_BAD_PORT",
    `Port should be ${lowest === 0 ? ">=" : ">"} 0 and < 65536. Received ${describeReceived(port)}.`,
  );
}

function bytesOf(value: unknown): Uint8Array | undefined {
  if (typeof value === "string") return Buffer.from(value);
  return ArrayBuffer.isView(value) ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : undefined;
}

/** Takes one piece of data, or a list that is sent as one datagram. */
export function datagramOf(message: unknown): Uint8Array {
  const parts = [message].flat().map(bytesOf);
  if (parts.includes(undefined))
    throw invalidArgType(Array.isArray(message) ? "buffer list arguments" : "buffer", BYTES, message);
  return Buffer.concat(parts as Uint8Array[]);
}

export function sliceOf(message: unknown, offset: unknown, length: unknown): Uint8Array {
  const bytes = bytesOf(message);
  if (bytes === undefined) throw invalidArgType("buffer", BYTES, message);
  const start = Number(offset) >>> 0;
  const end = start + (Number(length) >>> 0);
  if (end > bytes.length) {
    throw codedError(
      RangeError,
      "ERR_BUFFER_OUT_OF_BOUNDS",
      `"${start > bytes.length ? "offset" : "length"}" is outside of buffer bounds`,
    );
  }
  return bytes.slice(start, end);
}
