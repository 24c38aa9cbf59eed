// The frames of RFC 6455.
import { codedError } from "#core/errors/index";
import { Buffer } from "#node/buffer/buffer";
import { randomFillSync } from "#node/crypto/random";

export const CONTINUATION = 0;
export const TEXT = 1;
export const BINARY = 2;
export const CLOSE = 8;
export const PING = 9;
export const PONG = 10;
export const LONGEST_CONTROL = 125;

export interface Frame {
  opcode: number;
  isFinal: boolean;
  payload: Buffer;
}

export type Violation = Error & { closeCode: number };

export function violation(code: string, problem: string, closeCode = 1002): Violation {
  return Object.assign(codedError(RangeError, `WS_ERR_${code}`, problem), { closeCode });
}

export const tooLong = () => violation("UNSUPPORTED_MESSAGE_LENGTH", "Max payload size exceeded", 1009);

/** Masks or unmasks what follows the four bytes of a key. */
function applyKey(bytes: Uint8Array, start: number): void {
  for (let at = start; at < bytes.length; at++) bytes[at] ^= bytes[start - 4 + ((at - start) & 3)];
}

export function encodeFrame({ opcode, isFinal, payload }: Frame, masked: boolean): Buffer {
  const { length } = payload;
  const lengthBytes = length <= LONGEST_CONTROL ? 0 : length <= 0xffff ? 2 : 8;
  const start = 2 + lengthBytes + (masked ? 4 : 0);
  const frame = Buffer.alloc(start + length);
  frame[0] = (isFinal ? 0x80 : 0) | opcode;
  frame[1] = (masked ? 0x80 : 0) | (lengthBytes === 0 ? length : lengthBytes === 2 ? 126 : 127);
  for (let at = 0; at < lengthBytes; at++) frame[1 + lengthBytes - at] = Math.floor(length / 256 ** at);
  frame.set(payload, start);
  if (masked) {
    randomFillSync(frame, start - 4, 4);
    applyKey(frame, start);
  }
  return frame;
}

export class FrameReader {
  #chunks: Uint8Array[] = [];
  #length = 0;
  /** Joining the chunks is of no use until they hold this much. */
  #needed = 2;

  constructor(
    readonly expectsMask: boolean,
    readonly maxPayload: number,
  ) {}

  push(chunk: Uint8Array): void {
    this.#chunks.push(chunk);
    this.#length += chunk.length;
  }

  /** Undefined until a whole frame has arrived. Throws a violation. */
  next(): Frame | undefined {
    if (this.#length < this.#needed) return undefined;
    if (this.#chunks.length > 1) this.#chunks = [Buffer.concat(this.#chunks)];
    const [bytes] = this.#chunks;
    const [opcode, isFinal, short] = [bytes[0] & 0x0f, bytes[0] >= 0x80, bytes[1] & 0x7f];
    this.#check(bytes, opcode, isFinal, short);
    const lengthBytes = short === 127 ? 8 : short === 126 ? 2 : 0;
    const keyBytes = this.expectsMask ? 4 : 0;
    const start = 2 + lengthBytes + keyBytes;
    if (bytes.length < start) return undefined;
    const length = lengthBytes ? bytes.subarray(2, 2 + lengthBytes).reduce((sum, byte) => sum * 256 + byte) : short;
    if (opcode < CLOSE && length > this.maxPayload) throw tooLong();
    this.#needed = start + length;
    if (bytes.length < this.#needed) return undefined;
    const body = Buffer.from(bytes.subarray(start - keyBytes, this.#needed));
    if (keyBytes) applyKey(body, keyBytes);
    this.#length -= this.#needed;
    this.#chunks = this.#length > 0 ? [bytes.subarray(this.#needed)] : [];
    this.#needed = 2;
    return { opcode, isFinal, payload: body.subarray(keyBytes) as Buffer };
  }

  #check(bytes: Uint8Array, opcode: number, isFinal: boolean, short: number): void {
    const invalid = (code: string, problem: string) => violation(code, `Invalid WebSocket frame: ${problem}`);
    if (bytes[0] & 0x70) throw invalid("UNEXPECTED_RSV_1", "the reserved bits must be clear");
    if ((opcode & 7) > BINARY) throw invalid("INVALID_OPCODE", `invalid opcode ${opcode}`);
    if (opcode >= CLOSE && !isFinal) throw invalid("EXPECTED_FIN", "FIN must be set");
    if (opcode >= CLOSE && short > LONGEST_CONTROL)
      throw invalid("INVALID_CONTROL_PAYLOAD_LENGTH", `invalid payload length ${short}`);
    if (bytes[1] >= 0x80 === this.expectsMask) return;
    throw this.expectsMask
      ? invalid("EXPECTED_MASK", "MASK must be set")
      : invalid("UNEXPECTED_MASK", "MASK must be clear");
  }
}
