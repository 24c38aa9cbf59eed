import { host } from "#core/crypto/certificate/host";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { toBytes } from "./values";

const read = (spkac: unknown, encoding?: string) => host.readSpkac(toBytes(spkac, "spkac", encoding));

const methods = {
  verifySpkac: (spkac: unknown, encoding?: string) => read(spkac, encoding)?.isAuthentic ?? false,

  exportPublicKey(spkac: unknown, encoding?: string): Buffer | "" {
    const parts = read(spkac, encoding);
    return parts ? Buffer.from(parts.publicKey) : "";
  },

  exportChallenge(spkac: unknown, encoding?: string): Buffer | "" {
    const parts = read(spkac, encoding);
    return parts ? asBuffer(parts.challenge) : "";
  },
};

/** It has no state: its methods work on the class and on an instance, made with or without `new`. */
export function Certificate(this: unknown): unknown {
  return this instanceof Certificate ? this : Object.create(Certificate.prototype);
}

Object.assign(Certificate, methods);
Object.assign(Certificate.prototype, methods);
