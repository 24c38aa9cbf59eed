import { codedError } from "#core/errors/index";
import { type Connection, host } from "#core/sqlite/host";
import { outOfRange, wrongType } from "./errors";
import { checked } from "./options";

const LARGEST = 2 ** 31 - 1;

/** In the order of SQLite's numbers, with the values that Node's build starts from. */
const DEFAULTS = {
  length: 1e9,
  sqlLength: 1e9,
  column: 2000,
  exprDepth: 1000,
  compoundSelect: 500,
  vdbeOp: 25e7,
  functionArg: 1000,
  attach: 10,
  likePatternLength: 5e4,
  variableNumber: 32766,
  triggerDepth: 1000,
};

/** A value for each limit. */
export function initialLimits(given: unknown = {}): number[] {
  if (typeof given !== "object" || given === null) throw wrongType("options.limits", "an object");
  return Object.entries(DEFAULTS).map(([name, standard]) => {
    const { [name]: value = standard } = given as Record<string, unknown>;
    const limit = checked(value, `options.limits.${name}`, "integer");
    if (limit < 0) throw outOfRange(`The "options.limits.${name}" argument must be non-negative.`);
    return limit;
  });
}

export function createLimits(connection: () => Connection): object {
  const limits = {};
  for (const [number, [name, standard]] of Object.entries(DEFAULTS).entries()) {
    Object.defineProperty(limits, name, {
      get: () => host.limit(connection(), number, -1),
      set(value: unknown) {
        const db = connection();
        if (value !== Infinity && !Number.isInteger(value)) {
          throw codedError(
            TypeError,
            "ERR_INVALID_ARG_TYPE",
            "Limit value must be a non-negative integer or Infinity.",
          );
        }
        if ((value as number) < 0) throw outOfRange("Limit value must be non-negative.");
        host.limit(db, number, value === Infinity ? standard : Math.min(value as number, LARGEST));
      },
      enumerable: true,
    });
  }
  return limits;
}
