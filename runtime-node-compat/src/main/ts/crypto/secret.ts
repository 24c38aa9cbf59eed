import type { Binary } from "#core/crypto/host";
import { toBytes } from "./values";

export function secretBytes(key: unknown, encoding?: string): Binary {
  return ArrayBuffer.isView(key) ? key : toBytes(key, "key", encoding);
}
