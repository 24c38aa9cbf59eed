import { invalidArgType } from "#core/errors/index";
import { validateBoolean, validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { colors } from "#core/inspect/node/colors";
import { stripEscapes } from "#core/inspect/terminal-text";
import { wantsColors } from "#core/io/colors";
import { host as io } from "#core/io/host";

const host = import.meta.host as { parseEnv(content: string): Record<string, string> };

const HEX_COLOR = /^#(?:[0-9a-f]{3}){1,2}$/i;
const DEFAULT_FOREGROUND = 39;
const NORMAL_INTENSITY = 22;

export interface MaybeTerminal {
  isTTY?: boolean;
  getColorDepth?(): number;
}

export function showsColors(stream: MaybeTerminal): boolean {
  const forced = io.variable("FORCE_COLOR");
  if (forced !== undefined) return forced !== "0" && forced !== "false";
  return Boolean(stream.isTTY) && (stream.getColorDepth?.() ?? 4) > 2;
}

function codesOf(format: string): [on: number | string, off: number] {
  if (typeof format === "string" && HEX_COLOR.test(format)) {
    const digits = format.length === 4 ? format.slice(1).replace(/./g, "$&$&") : format.slice(1);
    return [`38;2;${[0, 2, 4].map(at => Number.parseInt(digits.slice(at, at + 2), 16)).join(";")}`, DEFAULT_FOREGROUND];
  }
  validateOneOf(format, "format", Object.getOwnPropertyNames(colors));
  return colors[format];
}

export function styleText(
  format: string | string[],
  text: string,
  options: { validateStream?: boolean; stream?: MaybeTerminal } = {},
): string {
  validateString(text, "text");
  validateObject(options as unknown, "options");
  const { validateStream = true, stream } = options;
  validateBoolean(validateStream, "options.validateStream");
  if (
    validateStream &&
    stream !== undefined &&
    !["on", "getReader", "getWriter"].some(name => name in Object(stream))
  ) {
    throw invalidArgType("stream", ["ReadableStream", "WritableStream", "Stream"], stream);
  }
  const styles = [format]
    .flat()
    .filter(name => name !== "none")
    .map(codesOf);
  if (validateStream && !(stream === undefined ? wantsColors(1) : showsColors(stream))) return text;
  return styles.reduceRight((inner, [on, off]) => {
    const [open, close] = [`\u001b[${on}m`, `\u001b[${off}m`];
    // Where a nested style ends, this one must carry on. Bold and dim add up, so they are first turned off.
    const resumed = text.includes(close)
      ? inner.replaceAll(close, (_, at: number) =>
          at + close.length >= inner.length ? close : off === NORMAL_INTENSITY ? close + open : open,
        )
      : inner;
    return open + resumed + close;
  }, text);
}

export function formatWithOptions(options: object, ...values: unknown[]): string {
  if (typeof options !== "object" || options === null) throw invalidArgType("inspectOptions", "Object", options);
  return import.meta
    .load<typeof import("#core/inspect/node/format")>("#core/inspect/node/format")
    .formatValues(options, values);
}

export function stripVTControlCharacters(text: string): string {
  validateString(text, "str");
  return stripEscapes(text);
}

export function toUSVString(value: unknown): string {
  return `${value}`.toWellFormed();
}

export function parseEnv(content: string): Record<string, string> {
  validateString(content, "content");
  return Object.assign(Object.create(null), host.parseEnv(content));
}
