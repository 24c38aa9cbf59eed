// Frames a message's body, and sends it or holds it until the message has a socket.
import { invalidArgType } from "#core/errors/index";
import { isUint8Array } from "#core/io/bytes";
import { nextTick } from "#core/loop/microtasks";
import { Buffer } from "#node/buffer/buffer";
import { alreadyDestroyed, alreadyFinished, nullValues, writeAfterEnd } from "#node/stream/errors";
import type { Callback, Failure } from "#node/stream/types";
import { bodyNotAllowed, lengthMismatch } from "./errors";
import type { HttpSocket } from "./http-socket";
import type { OutgoingMessage } from "./outgoing";
import { STATE } from "./outgoing-state";

export type Chunk = string | Uint8Array;
type Encoding = string | undefined;

const BEYOND_ASCII = /[\x80-\xff]/;

/** Whether ASCII text can be joined to the chunk, to save a write. */
const isJoinable = (chunk: Chunk, encoding: Encoding): chunk is string =>
  typeof chunk === "string" && (!encoding || encoding === "utf8" || encoding === "latin1");
const sizeOf = (chunk: Chunk, encoding: Encoding) =>
  typeof chunk === "string" ? Buffer.byteLength(chunk, encoding) : chunk.length;
const uncork = (socket: HttpSocket) => socket.uncork();

function hold(message: OutgoingMessage, data: Chunk, encoding: Encoding, callback: Callback | undefined): void {
  message.outputData.push({ data, encoding, callback });
  message.outputSize += data.length;
  message[STATE].onPending?.(data.length);
}

export function flushOutput(message: OutgoingMessage, socket: HttpSocket): boolean {
  const { outputData, outputSize } = message;
  if (outputData.length === 0) return false;
  message.outputData = [];
  message.outputSize = 0;
  let hasRoom = false;
  socket.cork();
  for (const { data, encoding, callback } of outputData) hasRoom = socket.write(data, encoding, callback);
  socket.uncork();
  message[STATE].onPending?.(-outputSize);
  return hasRoom;
}

export function writeRaw(
  message: OutgoingMessage,
  data: Chunk,
  encoding: Encoding,
  callback: Callback | undefined,
): boolean {
  const { socket } = message;
  if (socket?.destroyed) return false;
  const isItsTurn = socket?._httpMessage === message && socket.writable;
  if (isItsTurn && message.outputData.length === 0) return socket.write(data, encoding, callback);
  hold(message, data, encoding, callback);
  return isItsTurn ? flushOutput(message, socket) : message.outputSize < message[STATE].highWaterMark;
}

/** Like `writeRaw`, with the head in front if that has not gone yet. */
export function send(
  message: OutgoingMessage,
  data: Chunk,
  encoding: Encoding,
  callback: Callback | undefined,
): boolean {
  const head = message._header;
  if (message._headerSent || head === null) return message._writeRaw(data, encoding, callback);
  message._headerSent = true;
  if (isJoinable(data, encoding) && (encoding === "latin1" || !BEYOND_ASCII.test(head)))
    return message._writeRaw(head + data, encoding, callback);
  hold(message, head, "latin1", undefined);
  return message._writeRaw(data, encoding, callback);
}

function sendFramed(
  message: OutgoingMessage,
  chunk: Chunk,
  encoding: Encoding,
  callback: Callback | undefined,
): boolean {
  if (!message.chunkedEncoding || chunk.length === 0) return message._send(chunk, encoding, callback);
  const size = `${sizeOf(chunk, encoding).toString(16)}\r\n`;
  if (isJoinable(chunk, encoding)) return message._send(`${size}${chunk}\r\n`, encoding, callback);
  message._send(size, "latin1");
  message._send(chunk, encoding);
  return message._send("\r\n", "latin1", callback);
}

function checkChunk(chunk: unknown): asserts chunk is Chunk {
  if (chunk === null) throw nullValues();
  if (typeof chunk !== "string" && !isUint8Array(chunk))
    throw invalidArgType("chunk", ["string", "Buffer", "Uint8Array"], chunk);
}

/** False, after telling the program, if the message takes no more. */
function isOpen(message: OutgoingMessage, callback: Callback | undefined): boolean {
  if (!message.finished && !message.destroyed) return true;
  const error = message.finished ? writeAfterEnd() : alreadyDestroyed("write");
  const emits = !message.destroyed;
  nextTick(() => {
    callback?.(error);
    if (emits && !message._closed) message.emit("error", error);
  });
  return false;
}

/** For `strictContentLength`. */
function countBytes(message: OutgoingMessage, size: number, isLast: boolean): void {
  const total = message[STATE].bodyBytes + size;
  const declared = message._header ? message._contentLength : Number(message.getHeader("content-length") ?? Number.NaN);
  const isBinding =
    message._hasBody && !message._removedContLen && !message.chunkedEncoding && !message.hasHeader("transfer-encoding");
  if (isBinding && declared !== null && (total > declared || (isLast && total < declared)))
    throw lengthMismatch(total, declared);
  message[STATE].bodyBytes = total;
}

export function writeBody(
  message: OutgoingMessage,
  chunk: unknown,
  encoding: Encoding,
  givenCallback: unknown,
): boolean {
  const callback = typeof givenCallback === "function" ? (givenCallback as Callback) : undefined;
  checkChunk(chunk);
  if (!isOpen(message, callback)) return false;
  if (message.strictContentLength) countBytes(message, sizeOf(chunk, encoding), false);
  if (!message._header) message._implicitHeader();
  if (!message._hasBody) {
    if (message[STATE].rejectsBodyWrites) throw bodyNotAllowed();
    if (callback) nextTick(callback);
    return true;
  }
  const { socket } = message;
  if (socket && !socket.writableCorked) {
    // The writes of one tick leave together.
    socket.cork();
    nextTick(uncork, socket);
  }
  return sendFramed(message, chunk, encoding, callback);
}

export function endBody(
  message: OutgoingMessage,
  given: unknown,
  encoding: Encoding,
  callback: Callback | undefined,
): void {
  const state = message[STATE];
  const chunk = given || "";
  if (message.finished && !chunk) {
    if (callback && state.hasLeft) callback(alreadyFinished("end"));
    else if (callback) afterLeaving(message, callback);
    return;
  }
  checkChunk(chunk);
  if (chunk && !isOpen(message, callback)) {
    message.finished = true;
    return;
  }
  if (message.strictContentLength) countBytes(message, sizeOf(chunk, encoding), true);
  if (!message._header) {
    message._contentLength = chunk ? sizeOf(chunk, encoding) : 0;
    message._implicitHeader();
  }
  if (chunk && !message._hasBody && state.rejectsBodyWrites) throw bodyNotAllowed();
  if (callback) afterLeaving(message, callback);
  const onSent = (error?: Failure) => onLeft(message, error);
  const { socket } = state;
  if (message._hasBody && message.chunkedEncoding) {
    socket?.cork();
    if (chunk) sendFramed(message, chunk, encoding, undefined);
    message._send(`0\r\n${message._trailer}\r\n`, "latin1", onSent);
  } else if (chunk && message._hasBody) message._send(chunk, encoding, onSent);
  else if (!message._headerSent || message.writableLength > 0) message._send("", "latin1", onSent);
  else nextTick(onSent);
  state.corked = 0;
  for (let count = socket?.writableCorked ?? 0; count > 0; count--) socket?.uncork();
  message.finished = true;
  if (message.outputData.length === 0 && state.socket?._httpMessage === message) message._finish();
}

function afterLeaving(message: OutgoingMessage, callback: Callback): void {
  const state = message[STATE];
  state.endCallbacks = [...(state.endCallbacks ?? []), callback];
}

function onLeft(message: OutgoingMessage, error: Failure): void {
  const state = message[STATE];
  const callbacks = state.endCallbacks;
  state.endCallbacks = undefined;
  if (!error && !state.socket?._hadError) {
    state.hasLeft = true;
    message.emit("finish");
  }
  if (callbacks) for (const callback of callbacks) error ? callback.call(message, error) : callback.call(message);
}

/** The last event of a message. */
export function emitClose(message: OutgoingMessage): void {
  if (message._closed) return;
  message.destroyed = message._closed = true;
  message.emit("close");
}
