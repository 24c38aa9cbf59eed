import type { Binary } from "#core/crypto/host";
import { invalidArgType } from "#core/errors/index";
import { wrongKeyType } from "./errors";
import { BINARY_TYPES, isBinary, toBytes } from "./values";

/** The bytes of a symmetric key. Key objects load only for a program that passes one. */
export function secretBytes(key: unknown, encoding?: string, name = "key"): Binary {
  if (isBinary(key)) return key;
  if (typeof key === "string") return toBytes(key, name, encoding);
  const material = import.meta.load<typeof import("./key-object")>("./key-object").findMaterial(key);
  if (material === undefined) throw invalidArgType(name, ["string", ...BINARY_TYPES, "KeyObject", "CryptoKey"], key);
  if (material.kind !== "secret") throw wrongKeyType(material.kind, "secret");
  return material.bytes;
}
