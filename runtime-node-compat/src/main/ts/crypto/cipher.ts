import { type CipherInfo, type CipherSession, DEFAULT_TAG, host } from "#core/crypto/cipher/host";
import { codedError, invalidArgType, invalidArgValue, unknownEncoding } from "#core/errors/index";
import { validateInt32, validateObject, validateString } from "#core/errors/validate";
import { findEncoding } from "#core/io/encodings";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { callable } from "#node/events/callable";
import type { TransformCallback, TransformOptions } from "#node/stream/transform";
import { invalidState } from "./errors";
import { LazyTransform } from "./lazy-stream";
import { secretBytes } from "./secret";
import { inputEncoding, toBytes } from "./values";

type Options = TransformOptions & { authTagLength?: number; encoding?: string };
type AadOptions = { plaintextLength?: number; encoding?: string };

interface Decoder {
  write(bytes: Uint8Array): string;
  end(bytes: Uint8Array): string;
}

interface State {
  session: CipherSession;
  name: string;
  isFinished: boolean;
  /** Text output may split a character, or a base64 group, between calls. */
  text: { encoding: number; decoder: Decoder } | undefined;
}

const STATE = Symbol("state");

const wrongMoment = (operation: string) => invalidState(`Invalid state for operation ${operation}`);

function decoderFor(state: State, name: string): Decoder {
  const encoding = findEncoding(name);
  if (encoding === undefined) throw unknownEncoding(name);
  if (state.text === undefined) {
    const { StringDecoder } = import.meta.load<typeof import("#node/string_decoder/index")>(
      "#node/string_decoder/index",
    ).default;
    state.text = { encoding, decoder: new StringDecoder(name) };
  }
  if (state.text.encoding !== encoding) throw invalidArgValue("outputEncoding", name, "cannot be changed");
  return state.text.decoder;
}

function checkedLength(value: unknown, name: string): number {
  if (value == null) return DEFAULT_TAG;
  if (value !== (value as number) >>> 0) throw invalidArgValue(`options.${name}`, value);
  return Math.min(value as number, 2 ** 31 - 1);
}

class Ciphering extends LazyTransform {
  declare [STATE]: State;

  constructor(_name: string, _key: unknown, _iv: unknown, _options?: Options) {
    super();
  }

  update(data: string | ArrayBufferView, encoding?: string, outputEncoding?: string): Buffer | string {
    const state = this[STATE];
    const from = inputEncoding(data, encoding);
    if (state.isFinished) throw new Error("Trying to add data in unsupported state");
    const decoder = outputEncoding && outputEncoding !== "buffer" ? decoderFor(state, outputEncoding) : undefined;
    const output = asBuffer(host.update(state.session, data, from));
    return decoder ? decoder.write(output) : output;
  }

  final(outputEncoding?: string): Buffer | string {
    const state = this[STATE];
    if (state.isFinished) throw invalidState("Invalid state");
    state.isFinished = true;
    const output = asBuffer(host.finish(state.session));
    return outputEncoding && outputEncoding !== "buffer" ? decoderFor(state, outputEncoding).end(output) : output;
  }

  setAutoPadding(padded: unknown = true): this {
    if (this[STATE].isFinished) throw wrongMoment("setAutoPadding");
    host.setPadding(this[STATE].session, Boolean(padded));
    return this;
  }

  setAAD(data: unknown, options?: AadOptions): this {
    const { session, name, isFinished } = this[STATE];
    const bytes = toBytes(data, "aadbuf", options?.encoding);
    if (checkedLength(options?.plaintextLength, "plaintextLength") < 0 && /ccm$/i.test(name))
      throw codedError(TypeError, "ERR_MISSING_ARGS", "options.plaintextLength required for CCM mode with AAD");
    if (isFinished || !host.addAssociatedData(session, bytes)) throw wrongMoment("setAAD");
    return this;
  }

  override _transform(chunk: unknown, encoding: string, callback: TransformCallback): void {
    pushResult(callback, () => this.update(chunk as string, encoding));
  }

  override _flush(callback: TransformCallback): void {
    pushResult(callback, () => this.final());
  }
}

function pushResult(callback: TransformCallback, step: () => Buffer | string): void {
  let output: Buffer | string;
  try {
    output = step();
  } catch (error) {
    callback(error as Error);
    return;
  }
  callback(null, output);
}

class CipherShape extends Ciphering {
  getAuthTag(): Buffer {
    const tag = this[STATE].isFinished ? host.tag(this[STATE].session) : undefined;
    if (tag === undefined) throw wrongMoment("getAuthTag");
    return asBuffer(tag);
  }
}

class DecipherShape extends Ciphering {
  setAuthTag(tag: unknown, encoding?: string): this {
    const bytes = toBytes(tag, "buffer", encoding);
    if (this[STATE].isFinished || !host.expectTag(this[STATE].session, bytes)) throw wrongMoment("setAuthTag");
    return this;
  }
}

function initializer(encrypting: boolean) {
  return function (this: Ciphering, name: string, key: unknown, iv: unknown, options?: Options): void {
    validateString(name, "cipher");
    const secret = secretBytes(key, options?.encoding);
    const nonce = iv === null ? new Uint8Array() : toBytes(iv, "iv");
    const session = host.start(name, encrypting, secret, nonce, checkedLength(options?.authTagLength, "authTagLength"));
    this._options = options;
    this[STATE] = { session, name, isFinished: false, text: undefined };
  };
}

Object.defineProperty(CipherShape, "name", { value: "Cipheriv" });
Object.defineProperty(DecipherShape, "name", { value: "Decipheriv" });

export const Cipheriv = callable(CipherShape, initializer(true));
export const Decipheriv = callable(DecipherShape, initializer(false));

export const createCipheriv = (name: string, key: unknown, iv: unknown, options?: Options) =>
  new Cipheriv(name, key, iv, options);
export const createDecipheriv = (name: string, key: unknown, iv: unknown, options?: Options) =>
  new Decipheriv(name, key, iv, options);
export const getCiphers = () => host.names();

export function getCipherInfo(nameOrNid: unknown, options: unknown = {}): CipherInfo | undefined {
  if (typeof nameOrNid === "number") validateInt32(nameOrNid, "nameOrNid");
  else if (typeof nameOrNid !== "string") throw invalidArgType("nameOrNid", ["string", "number"], nameOrNid);
  validateObject(options, "options");
  const { keyLength, ivLength } = options;
  if (keyLength !== undefined) validateInt32(keyLength, "options.keyLength");
  if (ivLength !== undefined) validateInt32(ivLength, "options.ivLength");
  const info = host.describe(nameOrNid, ivLength);
  if (info === undefined || (keyLength !== undefined && keyLength !== info.keyLength)) return undefined;
  return ivLength ? { ...info, ivLength } : info;
}
