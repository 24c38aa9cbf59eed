import { defineLazy } from "#core/builtin/index";
import { type DhGroup, host } from "#core/crypto/key/host";
import { invalidArgType } from "#core/errors/index";
import { validateInt32, validateString } from "#core/errors/validate";
import { findEncoding } from "#core/io/encodings";
import { callable } from "#node/events/callable";
import { cryptoError, invalidState } from "./errors";
import { BINARY_TYPES, encoded, isBinary, toBytes } from "./values";

const STATE = Symbol("state");
const NUMBER_TYPES = ["number", "string", ...BINARY_TYPES];

function generated(key: Uint8Array | undefined, kind: string, encoding: string | undefined) {
  if (key === undefined) throw invalidState(`No ${kind} key - did you forget to generate one?`);
  return encoded(key.slice(), encoding);
}

class Exchange {
  declare [STATE]: { group: DhGroup; secret?: Uint8Array; value?: Uint8Array };

  generateKeys(encoding?: string) {
    const state = this[STATE];
    state.secret ??= host.groupSecret(state.group);
    state.value = host.groupPublic(state.group, state.secret);
    return this.getPublicKey(encoding);
  }

  computeSecret(key: unknown, keyEncoding?: string, encoding?: string) {
    const { group, secret } = this[STATE];
    const peer = toBytes(key, "key", keyEncoding);
    if (secret === undefined)
      throw cryptoError("OPERATION_FAILED", "Cannot compute shared secret without a private key");
    return encoded(host.groupAgree(group, secret, peer), encoding);
  }

  getPrime(encoding?: string) {
    return encoded(host.groupNumbers(this[STATE].group)[0], encoding);
  }

  getGenerator(encoding?: string) {
    return encoded(host.groupNumbers(this[STATE].group)[1], encoding);
  }

  getPublicKey(encoding?: string) {
    return generated(this[STATE].value, "public", encoding);
  }

  getPrivateKey(encoding?: string) {
    return generated(this[STATE].secret, "private", encoding);
  }
}

class GroupShape extends Exchange {
  declare verifyError: number;

  constructor(_name: string) {
    super();
  }
}

class DiffieHellmanShape extends Exchange {
  constructor(_sizeOrKey: unknown, ..._rest: unknown[]) {
    super();
  }

  setPublicKey(key: unknown, encoding?: string): this {
    this[STATE].value = new Uint8Array(toBytes(key, "key", encoding));
    return this;
  }

  setPrivateKey(key: unknown, encoding?: string): this {
    this[STATE].secret = new Uint8Array(toBytes(key, "key", encoding));
    return this;
  }
}

function numberOrBytes(value: unknown, name: string, encoding: unknown): number | Uint8Array {
  if (typeof value === "string" || isBinary(value)) return toBytes(value, name, encoding as string);
  if (typeof value !== "number") throw invalidArgType(name, NUMBER_TYPES, value);
  validateInt32(value, name);
  return value;
}

Object.defineProperty(GroupShape, "name", { value: "DiffieHellmanGroup" });
Object.defineProperty(DiffieHellmanShape, "name", { value: "DiffieHellman" });

export const DiffieHellmanGroup = callable(GroupShape, function (name) {
  validateString(name, "name");
  this[STATE] = { group: host.group({ group: name }) };
  this.verifyError = 0;
});

export const DiffieHellman = callable(DiffieHellmanShape, function (sizeOrKey, ...rest) {
  const hasEncoding =
    !rest[0] || rest[0] === "buffer" || (typeof rest[0] === "string" && findEncoding(rest[0]) !== undefined);
  const [encoding, givenGenerator, generatorEncoding] = hasEncoding ? rest : [undefined, ...rest];
  const prime = numberOrBytes(sizeOrKey, "sizeOrKey", encoding);
  const generator = numberOrBytes(givenGenerator || 2, "generator", generatorEncoding);
  const group = host.group(typeof prime === "number" ? { primeLength: prime, generator } : { prime, generator });
  this[STATE] = { group };
  // Testing a large prime takes seconds, and few programs ask.
  defineLazy(this, "verifyError", () => host.groupProblems(group));
});

export const createDiffieHellman = (sizeOrKey: unknown, ...rest: unknown[]) => new DiffieHellman(sizeOrKey, ...rest);
export const createDiffieHellmanGroup = (name: string) => new DiffieHellmanGroup(name);
export const getDiffieHellman = createDiffieHellmanGroup;
