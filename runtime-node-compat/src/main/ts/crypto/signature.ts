import { type Digester, type HashInfo, host as hashes } from "#core/crypto/host";
import { host, type SignOptions } from "#core/crypto/key/host";
import { invalidArgValue } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { asBuffer, type Buffer } from "#node/buffer/buffer";
import { callable, initializeAs } from "#node/events/callable";
import type { Callback as WriteCallback } from "#node/stream/types";
import { Writable } from "#node/stream/writable";
import { cryptoError, invalidState } from "./errors";
import { readKey } from "./key-import";
import { type Callback, deliver, encoded, inputEncoding, requireHash, toBytes } from "./values";

const STATE = Symbol("state");
const LONGEST_CONTEXT = 255;

function optionalInteger(value: unknown, name: string): number | undefined {
  if (value === undefined || (typeof value === "number" && value === (value | 0))) return value;
  throw invalidArgValue(`options.${name}`, value);
}

function signOptions(key: unknown): SignOptions {
  if (typeof key !== "object" || key === null) return {};
  const { padding, saltLength, dsaEncoding = "der", context } = key as Record<string, unknown>;
  if (dsaEncoding !== "der" && dsaEncoding !== "ieee-p1363") throw invalidArgValue("options.dsaEncoding", dsaEncoding);
  const contextBytes = context === undefined ? undefined : toBytes(context, "options.context");
  if (contextBytes && contextBytes.length > LONGEST_CONTEXT)
    throw invalidArgValue("options.context", context, `must be at most ${LONGEST_CONTEXT} bytes`);
  return {
    padding: optionalInteger(padding, "padding"),
    saltLength: optionalInteger(saltLength, "saltLength"),
    isFixedWidth: dsaEncoding !== "der",
    context: contextBytes,
  };
}

function signingKey(key: unknown) {
  if (!key) throw cryptoError("SIGN_KEY_REQUIRED", "No key provided to sign");
  return readKey(key, true);
}

class Signing extends Writable {
  declare [STATE]: { hash: HashInfo; digester: Digester | undefined };

  constructor(_algorithm: string, _options?: object) {
    super();
  }

  update(data: string | ArrayBufferView, encoding?: string): this {
    hashes.updateHash(digesterOf(this), data, inputEncoding(data, encoding));
    return this;
  }

  override _write(chunk: unknown, encoding: string, callback: WriteCallback): void {
    this.update(chunk as string, encoding);
    callback();
  }
}

function digesterOf(stream: Signing): Digester {
  const { digester } = stream[STATE];
  if (digester === undefined) throw invalidState("Not initialised");
  return digester;
}

function finish(stream: Signing) {
  const { hash } = stream[STATE];
  const digest = hashes.finishHash(digesterOf(stream), hash.size);
  stream[STATE].digester = undefined;
  return [hash.id, digest] as const;
}

class SignShape extends Signing {
  sign(key: unknown, encoding?: string): Buffer | string {
    const signer = signingKey(key);
    const options = signOptions(key);
    return encoded(host.signDigest(signer, ...finish(this), options), encoding);
  }
}

class VerifyShape extends Signing {
  verify(key: unknown, signature: unknown, encoding?: string): boolean {
    const verifier = readKey(key, false);
    const options = signOptions(key);
    const bytes = toBytes(signature, "signature", encoding);
    return host.verifyDigest(verifier, ...finish(this), options, bytes);
  }
}

function initialize(this: Signing, algorithm: string, options?: object): void {
  // DSS1 is an old name for SHA-1 in DSA signatures.
  const hash = requireHash(algorithm === "DSS1" || algorithm === "dss1" ? "sha1" : algorithm, "algorithm");
  this[STATE] = { hash, digester: hashes.startHash(hash.id) };
  initializeAs(Writable, this, options);
}

Object.defineProperty(SignShape, "name", { value: "Sign" });
Object.defineProperty(VerifyShape, "name", { value: "Verify" });

export const Sign = callable(SignShape, initialize);
export const Verify = callable(VerifyShape, initialize);
export const createSign = (algorithm: string, options?: object) => new Sign(algorithm, options);
export const createVerify = (algorithm: string, options?: object) => new Verify(algorithm, options);

function readMessage(algorithm: unknown, data: unknown, callback: unknown) {
  const hash = algorithm == null ? undefined : requireHash(algorithm, "algorithm").id;
  if (callback !== undefined) validateFunction(callback, "callback");
  return [hash, toBytes(data, "data")] as const;
}

export function sign(algorithm: unknown, data: unknown, key: unknown, callback?: Callback<Buffer>): Buffer | undefined {
  const message = readMessage(algorithm, data, callback);
  const request = [signingKey(key), ...message, signOptions(key)] as const;
  if (callback === undefined) return asBuffer(host.sign(...request));
  host.signLater(...request, deliver(callback, asBuffer));
}

export function verify(
  algorithm: unknown,
  data: unknown,
  key: unknown,
  signature: unknown,
  callback?: Callback<boolean>,
): boolean | undefined {
  const message = readMessage(algorithm, data, callback);
  const bytes = toBytes(signature, "signature");
  const request = [readKey(key, false), ...message, signOptions(key), bytes] as const;
  if (callback === undefined) return host.verify(...request);
  host.verifyLater(...request, callback);
}
