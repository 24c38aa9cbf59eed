import { type Digester, findHash, type HashInfo, host } from "#core/crypto/host";
import { invalidState } from "#core/errors/index";
import { viewBytes } from "#core/io/bytes";
import { findEncoding, UTF8 } from "#core/io/encodings";
import { toBytes } from "#core/web/bytes";
import { asBuffer } from "#node/buffer/buffer";
import { hashable, invalidArgument } from "./input";

type Output = string | ArrayBufferView;

const ALGORITHMS =
  "blake2b256 blake2b512 blake2s256 md4 md5 ripemd160 sha1 sha224 sha256 sha384 sha512 sha512-224 sha512-256 " +
  "sha3-224 sha3-256 sha3-384 sha3-512 shake128 shake256";

function hashNamed(name: unknown): HashInfo {
  const hash = typeof name === "string" ? findHash(name) : undefined;
  if (hash === undefined) throw invalidArgument(`Unsupported algorithm ${String(name)}`);
  return hash;
}

function encodingNamed(name: string): number {
  const encoding = findEncoding(name);
  if (encoding === undefined) throw invalidArgument(`Unknown encoding: ${name}`);
  return encoding;
}

function absorb(digester: Digester, input: unknown, encoding?: string): void {
  const data = hashable(input);
  if (data === undefined) throw invalidArgument("expected blob, string or buffer");
  host.updateHash(
    digester,
    data,
    typeof data === "string" && encoding && encoding !== "buffer" ? encodingNamed(encoding) : UTF8,
  );
}

/** The output is an encoding's name, or memory to fill. */
function finish(digester: Digester, { size }: HashInfo, output: Output | undefined): Output {
  if (output == null || output === "buffer") return asBuffer(host.finishHash(digester, size));
  if (typeof output === "string") return host.finishHash(digester, size, encodingNamed(output));
  if (!(output.byteLength >= size)) throw invalidArgument(`TypedArray must be at least ${size} bytes`);
  viewBytes(output).set(host.finishHash(digester, size));
  return output;
}

function hashOnce(hash: HashInfo, input: unknown, output: Output | undefined): Output {
  const digester = host.startHash(hash.id);
  absorb(digester, input);
  return finish(digester, hash, output);
}

export class CryptoHasher {
  static readonly algorithms = ALGORITHMS.split(" ");
  readonly #hash: HashInfo;
  #isHmac: boolean;
  #digester: Digester | undefined;

  constructor(algorithm: string, hmacKey?: unknown) {
    this.#hash = hashNamed(algorithm);
    this.#isHmac = hmacKey != null;
    this.#digester = this.#isHmac
      ? host.startHmac(this.#hash.id, toBytes(hmacKey, "key"))
      : host.startHash(this.#hash.id);
  }

  static hash(algorithm: string, input: unknown, output?: Output): Output {
    return hashOnce(hashNamed(algorithm), input, output);
  }

  get algorithm(): string {
    return this.#hash.name;
  }

  get byteLength(): number {
    return this.#hash.size;
  }

  update(input: unknown, encoding?: string): this {
    absorb(this.#active(), input, encoding);
    return this;
  }

  copy(): CryptoHasher {
    const copy = new CryptoHasher(this.algorithm);
    copy.#digester = host.copyHash(this.#active());
    copy.#isHmac = this.#isHmac;
    return copy;
  }

  /** A hash starts again afterwards, but an HMAC is spent. */
  digest(output?: Output): Output {
    const result = finish(this.#active(), this.#hash, output);
    if (this.#isHmac) this.#digester = undefined;
    return result;
  }

  #active(): Digester {
    if (this.#digester === undefined) throw new Error("HMAC has been consumed and is no longer usable");
    return this.#digester;
  }
}

function hasherClass(name: string) {
  const hash = hashNamed(name.replace("_", "-"));
  class Hasher {
    static readonly byteLength = hash.size;
    #digester: Digester | undefined = host.startHash(hash.id);

    static hash(input: unknown, output?: Output): Output {
      return hashOnce(hash, input, output);
    }

    get byteLength(): number {
      return hash.size;
    }

    update(input: unknown): this {
      absorb(this.#active(), input);
      return this;
    }

    digest(output?: Output): Output {
      const result = finish(this.#active(), hash, output);
      this.#digester = undefined;
      return result;
    }

    #active(): Digester {
      if (this.#digester === undefined) throw invalidState(`the ${name} hasher has already given its digest`);
      return this.#digester;
    }
  }
  return Object.defineProperty(Hasher, "name", { value: name });
}

export const MD4 = hasherClass("MD4");
export const MD5 = hasherClass("MD5");
export const SHA1 = hasherClass("SHA1");
export const SHA224 = hasherClass("SHA224");
export const SHA256 = hasherClass("SHA256");
export const SHA384 = hasherClass("SHA384");
export const SHA512 = hasherClass("SHA512");
export const SHA512_256 = hasherClass("SHA512_256");
export const sha = SHA512_256.hash;
