import { type Digester, findHash, type HashInfo, host } from "#core/crypto/host";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateString, validateUint32 } from "#core/errors/validate";
import { findEncoding } from "#core/io/encodings";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { callable } from "#node/events/callable";
import type { TransformCallback, TransformOptions } from "#node/stream/transform";
import { hashFinalized, opensslError } from "./errors";
import { LazyTransform } from "./lazy-stream";
import { secretBytes } from "./secret";
import { inputEncoding, requireHash, validateData } from "./values";

type Options = TransformOptions & { outputLength?: number; encoding?: string };

interface State {
  info: HashInfo;
  digester: Digester;
  length: number;
  isFinished: boolean;
  /** What a stream gave out, which `digest()` can still give once. */
  flushed: Buffer | undefined;
}

const STATE = Symbol("state");

function newState(info: HashInfo, digester: Digester, length: number): State {
  return { info, digester, length, isFinished: false, flushed: undefined };
}

function supportedHash(name: string): HashInfo {
  const info = findHash(name);
  if (info === undefined) throw opensslError("EVP_UNSUPPORTED", "Digest method not supported");
  return info;
}

function lengthOf(info: HashInfo, outputLength: unknown, name: string): number {
  if (outputLength === undefined) return info.size;
  validateUint32(outputLength, name);
  if (outputLength === info.size || info.isExtendable) return outputLength;
  const reason = `Output length ${outputLength} is invalid for ${info.name}, which does not support XOF`;
  throw opensslError("EVP_NOT_XOF_OR_INVALID_LENGTH", reason);
}

function finish(digester: Digester, length: number, encoding: number | undefined): Buffer | string {
  return encoding === undefined
    ? asBuffer(host.finishHash(digester, length))
    : host.finishHash(digester, length, encoding);
}

function digest(state: State, encodingName: unknown): Buffer | string {
  const encoding = encodingName ? findEncoding(encodingName) : undefined;
  state.isFinished = true;
  if (state.flushed === undefined) return finish(state.digester, state.length, encoding);
  return encoding === undefined ? state.flushed : state.flushed.toString(`${encodingName}`);
}

class Digesting extends LazyTransform {
  declare [STATE]: State;

  update(data: string | ArrayBufferView, encoding?: string): this {
    const state = this[STATE];
    if (state.isFinished) throw hashFinalized();
    host.updateHash(state.digester, data, inputEncoding(data, encoding));
    return this;
  }

  override _transform(chunk: unknown, encoding: string, callback: TransformCallback): void {
    host.updateHash(this[STATE].digester, chunk as string, inputEncoding(chunk, encoding));
    callback();
  }

  override _flush(callback: TransformCallback): void {
    const state = this[STATE];
    state.flushed ??= asBuffer(host.finishHash(state.digester, state.length));
    callback(null, state.flushed);
  }
}

class HashShape extends Digesting {
  constructor(_algorithm: string | HashShape, _options?: Options) {
    super();
  }

  copy(options?: Options): HashShape {
    if (this[STATE].isFinished) throw hashFinalized();
    return new Hash(this, options);
  }

  digest(encoding?: string): Buffer | string {
    const state = this[STATE];
    if (state.isFinished) throw hashFinalized();
    return digest(state, encoding);
  }
}

class HmacShape extends Digesting {
  constructor(_algorithm: string, _key: unknown, _options?: Options) {
    super();
  }

  digest(encoding?: string): Buffer | string {
    const state = this[STATE];
    if (!state.isFinished) return digest(state, encoding);
    return encoding && encoding !== "buffer" ? "" : Buffer.alloc(0);
  }
}

Object.defineProperty(HashShape, "name", { value: "Hash" });
Object.defineProperty(HmacShape, "name", { value: "Hmac" });
// Tracing packages wrap `update` on each prototype.
HashShape.prototype.update = Digesting.prototype.update as HashShape["update"];
HmacShape.prototype.update = Digesting.prototype.update as HmacShape["update"];

export const Hash = callable(HashShape, function (algorithm, options) {
  const source = algorithm instanceof HashShape ? algorithm[STATE] : undefined;
  if (source === undefined) validateString(algorithm, "algorithm");
  const info = source?.info ?? supportedHash(algorithm as string);
  const length = lengthOf(info, options?.outputLength, "options.outputLength");
  this._options = options;
  this[STATE] = newState(info, source ? host.copyHash(source.digester) : host.startHash(info.id), length);
});

export const Hmac = callable(HmacShape, function (algorithm, key, options) {
  const info = requireHash(algorithm, "hmac");
  this._options = options;
  this[STATE] = newState(info, host.startHmac(info.id, secretBytes(key, options?.encoding)), info.size);
});

export const createHash = (algorithm: string, options?: Options) => new Hash(algorithm, options);
export const createHmac = (algorithm: string, key: unknown, options?: Options) => new Hmac(algorithm, key, options);
export const getHashes = () => host.hashNames();

export function hash(algorithm: unknown, input: unknown, options: unknown = "hex"): Buffer | string {
  validateString(algorithm, "algorithm");
  validateData(input, "input");
  if (typeof options !== "string" && (typeof options !== "object" || options === null || Array.isArray(options)))
    throw invalidArgType("options", ["string", "Object"], options);
  const { outputEncoding = "hex", outputLength }: { outputEncoding?: unknown; outputLength?: unknown } =
    typeof options === "string" ? { outputEncoding: options } : options;
  validateString(outputEncoding, "outputEncoding");
  const encoding = findEncoding(outputEncoding);
  if (encoding === undefined && outputEncoding.toLowerCase() !== "buffer")
    throw invalidArgValue("outputEncoding", outputEncoding);
  const info = supportedHash(algorithm);
  const length = lengthOf(info, outputLength, "outputLength");
  const digester = host.startHash(info.id);
  host.updateHash(digester, input);
  return finish(digester, length, encoding);
}
