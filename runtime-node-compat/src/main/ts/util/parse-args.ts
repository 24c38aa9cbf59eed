import { setting } from "#core/builtin/index";
import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateArray, validateBoolean, validateObject, validateString } from "#core/errors/validate";
import { process } from "#node/process/index";

interface Option {
  type: "string" | "boolean";
  short?: string;
  multiple?: boolean;
  default?: unknown;
}
type Options = Map<string, Option>;

interface OptionToken {
  kind: "option";
  name: string;
  rawName: string;
  index: number;
  value: string | undefined;
  inlineValue: boolean | undefined;
}
type Token =
  OptionToken | { kind: "positional"; index: number; value: string } | { kind: "option-terminator"; index: number };

const failure = (code: string, message: string) => codedError(TypeError, `ERR_PARSE_ARGS_${code}`, message);
const own = (holder: object, key: string): unknown =>
  Object.hasOwn(holder, key) ? Reflect.get(holder, key) : undefined;

function checkOption(name: string, given: unknown): Option {
  const path = `options.${name}`;
  validateObject(given, path);
  const [type, short, multiple, fallback] = ["type", "short", "multiple", "default"].map(key => own(given, key));
  if (type !== "string" && type !== "boolean") throw invalidArgType(`${path}.type`, "('string|boolean')", type);
  if (Object.hasOwn(given, "short")) {
    validateString(short, `${path}.short`);
    if (short.length !== 1) throw invalidArgValue(`${path}.short`, short, "must be a single character");
  }
  if (Object.hasOwn(given, "multiple")) validateBoolean(multiple, `${path}.multiple`);
  const check = (value: unknown, where: string) => {
    if (typeof value !== type) throw invalidArgType(where, type, value);
  };
  if (fallback !== undefined && multiple) {
    validateArray(fallback, `${path}.default`);
    for (const [index, value] of fallback.entries()) check(value, `${path}.default[${index}]`);
  } else if (fallback !== undefined) check(fallback, `${path}.default`);
  return { type, short, multiple, default: fallback } as Option;
}

function tokenize(args: string[], options: Options): Token[] {
  const tokens: Token[] = [];
  const longName = (short: string) => [...options].find(([, option]) => option.short === short)?.[0] ?? short;
  let isTerminated = false;
  for (let next = 0; next < args.length; ) {
    const index = next++;
    const arg = args[index];
    const addOption = (name: string, rawName: string, inline: string | undefined) => {
      const value = inline ?? (options.get(name)?.type === "string" && next < args.length ? args[next++] : undefined);
      tokens.push({
        kind: "option",
        name,
        rawName,
        index,
        value,
        inlineValue: value === undefined ? undefined : inline !== undefined,
      });
    };
    if (isTerminated || typeof arg !== "string" || arg.length < 2 || arg[0] !== "-")
      tokens.push({ kind: "positional", index, value: arg });
    else if (arg === "--") {
      isTerminated = true;
      tokens.push({ kind: "option-terminator", index });
    } else if (arg[1] === "-") {
      const equals = arg.indexOf("=", 3);
      const rawName = equals === -1 ? arg : arg.slice(0, equals);
      addOption(rawName.slice(2), rawName, equals === -1 ? undefined : arg.slice(equals + 1));
    } else {
      for (let at = 1; at < arg.length; at++) {
        const name = longName(arg[at]);
        const takesRest = options.get(name)?.type === "string" && at < arg.length - 1;
        addOption(name, `-${arg[at]}`, takesRest ? arg.slice(at + 1) : undefined);
        if (takesRest) break;
      }
    }
  }
  return tokens;
}

function checkUse(
  { name, rawName, value, inlineValue }: OptionToken,
  option: Option | undefined,
  allowPositionals: boolean,
): void {
  if (option === undefined) {
    const hint = `. To specify a positional argument starting with a '-', place it at the end of the command after '--', as in '-- ${JSON.stringify(rawName)}`;
    throw failure("UNKNOWN_OPTION", `Unknown option '${rawName}'${allowPositionals ? hint : ""}`);
  }
  const names = `${option.short ? `-${option.short}, ` : ""}--${name}`;
  if (option.type === "boolean" && value !== undefined)
    throw failure("INVALID_OPTION_VALUE", `Option '${names}' does not take an argument`);
  if (option.type === "string" && typeof value !== "string")
    throw failure("INVALID_OPTION_VALUE", `Option '${names} <value>' argument missing`);
  if (!inlineValue && value !== undefined && value.length > 1 && value[0] === "-") {
    const example = rawName.startsWith("--") ? `'${rawName}=-XYZ'` : `'--${name}=-XYZ' or '${rawName}-XYZ'`;
    throw failure(
      "INVALID_OPTION_VALUE",
      `Option '${rawName}' argument is ambiguous.\nDid you forget to specify the option argument for '${rawName}'?\nTo specify an option argument starting with a dash use ${example}.`,
    );
  }
}

export function parseArgs(config: object = {}): object {
  const flag = (name: string, fallback: boolean) => {
    const value = own(config, name) ?? fallback;
    validateBoolean(value, name);
    return value;
  };
  const hasScript = setting("eval") === undefined && setting("print") === undefined;
  const args = own(config, "args") ?? process.argv.slice(hasScript ? 2 : 1);
  validateArray(args, "args");
  const strict = flag("strict", true);
  const allowPositionals = flag("allowPositionals", !strict);
  const allowNegative = flag("allowNegative", false);
  const wantsTokens = flag("tokens", false);
  const declared = own(config, "options") ?? {};
  validateObject(declared, "options");
  const options: Options = new Map(Object.entries(declared).map(([name, option]) => [name, checkOption(name, option)]));

  const tokens = tokenize(args as string[], options);
  const values: Record<string, unknown> = Object.create(null);
  const positionals: string[] = [];
  for (const token of tokens) {
    if (token.kind === "positional") {
      if (!allowPositionals) {
        throw failure(
          "UNEXPECTED_POSITIONAL",
          `Unexpected argument '${token.value}'. This command does not take positional arguments`,
        );
      }
      positionals.push(token.value);
    } else if (token.kind === "option") {
      const canNegate = allowNegative && token.name.startsWith("no-") && token.value === undefined;
      const isNegated = canNegate && (!strict || options.get(token.name.slice(3))?.type === "boolean");
      if (isNegated) token.name = token.name.slice(3);
      const option = options.get(token.name);
      if (strict) checkUse(token, option, allowPositionals);
      const value = token.value ?? !isNegated;
      if (token.name !== "__proto__")
        values[token.name] = option?.multiple ? [...((values[token.name] ?? []) as unknown[]), value] : value;
    }
  }
  for (const [name, option] of options)
    if (option.default !== undefined && name !== "__proto__") values[name] ??= option.default;
  return wantsTokens ? { values, positionals, tokens } : { values, positionals };
}
