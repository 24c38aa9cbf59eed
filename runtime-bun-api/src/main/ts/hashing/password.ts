import { ARGON2_VARIANTS, type Argon2Settings, host } from "#core/crypto/derive/host";
import { promised } from "#core/crypto/jobs";
import { decodeText, toBytes } from "#core/web/bytes";
import { invalidArgument } from "./input";

type Options = { algorithm?: unknown; cost?: number; memoryCost?: number; timeCost?: number };

const MOST = 2 ** 31 - 1;

function within(value: number, name: string, least: number, most: number): number {
  if (typeof value !== "number" || !(value >= least && value <= most))
    throw invalidArgument(`${name} must be a number between ${least} and ${most}`);
  return Math.trunc(value);
}

function checkAlgorithm(name: unknown): asserts name is string {
  if (name !== "bcrypt" && !ARGON2_VARIANTS.includes(name as string))
    throw invalidArgument('unknown algorithm, expected one of: "bcrypt", "argon2id", "argon2d", "argon2i"');
}

function planHash(secret: unknown, given: unknown): [Uint8Array, Argon2Settings | number] {
  const options: Options = typeof given === "object" && given !== null ? given : { algorithm: given ?? "argon2id" };
  const { algorithm, cost = 10, memoryCost = 65536, timeCost = 2 } = options;
  checkAlgorithm(algorithm);
  const bytes = toBytes(secret, "password");
  if (bytes.length === 0) throw invalidArgument("password must not be empty");
  if (algorithm === "bcrypt") return [bytes, within(cost, "cost", 4, 31)];
  const memory = within(memoryCost, "memoryCost", 8, MOST);
  return [bytes, { variant: algorithm, memory, passes: within(timeCost, "timeCost", 1, MOST), lanes: 1 }];
}

/** Undefined if nothing could match. */
function planVerify(secret: unknown, hash: unknown, algorithm: unknown): [Uint8Array, string] | undefined {
  if (algorithm != null) checkAlgorithm(algorithm);
  const bytes = toBytes(secret, "password");
  const stored = decodeText(toBytes(hash, "hash"));
  return bytes.length > 0 && stored !== "" ? [bytes, stored] : undefined;
}

export const password = {
  hashSync: (secret: unknown, options?: unknown) => host.hashPassword(...planHash(secret, options)),

  hash(secret: unknown, options?: unknown): Promise<string> {
    const request = planHash(secret, options);
    return promised(done => host.hashPasswordLater(...request, done));
  },

  verifySync(secret: unknown, hash: unknown, algorithm?: unknown): boolean {
    const request = planVerify(secret, hash, algorithm);
    return request !== undefined && host.verifyPassword(...request);
  },

  verify(secret: unknown, hash: unknown, algorithm?: unknown): Promise<boolean> {
    const request = planVerify(secret, hash, algorithm);
    return promised(done => (request ? host.verifyPasswordLater(...request, done) : done(null, false)));
  },
};
