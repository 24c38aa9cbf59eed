import { codedError } from "#core/errors/index";

export const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];
/** OpenSSL's SSL_OP_NO_TLSv1 and its like. */
const REFUSALS = [1 << 26, 1 << 28, 1 << 27, 1 << 29];

export function checkedVersion(version: unknown, bound: string): string {
  if (VERSIONS.includes(version as string)) return version as string;
  const message = `${JSON.stringify(version)} is not a valid ${bound} TLS protocol version`;
  throw codedError(TypeError, "ERR_TLS_INVALID_PROTOCOL_VERSION", message);
}

export function excludedVersions(secureOptions: number | undefined): number {
  return REFUSALS.reduce((bits, refusal, index) => (Number(secureOptions) & refusal ? bits | (1 << index) : bits), 0);
}
