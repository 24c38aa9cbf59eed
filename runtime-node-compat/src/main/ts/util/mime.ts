import { codedError } from "#core/errors/index";

const NOT_IN_TOKEN = /[^!#$%&'*+\-.^_`|~A-Za-z0-9]/;
const NOT_IN_VALUE = /[^\t -~\u0080-\u00ff]/;
const PARAMETER = /;[ \t\r\n]*([^;=]*)(?:=(?:"((?:[^"\\]|\\.?)*)"?[^;]*|([^;]*)))?/gs;

const trimEnd = (text: string) => text.replace(/[ \t\r\n]+$/, "");
const lowerAscii = (text: string) => text.replace(/[A-Z]+/g, letters => letters.toLowerCase());

function invalidSyntax(part: string, source: string, index: number): Error {
  const message = `The MIME syntax for a ${part} in "${source}" is invalid${index === -1 ? "" : ` at ${index}`}`;
  return codedError(TypeError, "ERR_INVALID_MIME_SYNTAX", message);
}

function token(text: string, part: string, source = text): string {
  const index = text.search(NOT_IN_TOKEN);
  if (text === "" || index !== -1) throw invalidSyntax(part, source, index);
  return lowerAscii(text);
}

export class MIMEParams {
  readonly #values = new Map<string, string>();

  delete(name: string): void {
    this.#values.delete(lowerAscii(`${name}`));
  }
  get(name: string): string | null {
    return this.#values.get(lowerAscii(`${name}`)) ?? null;
  }
  has(name: string): boolean {
    return this.#values.has(lowerAscii(`${name}`));
  }
  set(name: string, value: string): void {
    const key = token(`${name}`, "parameter name");
    const index = `${value}`.search(NOT_IN_VALUE);
    if (index !== -1) throw invalidSyntax("parameter value", `${value}`, index);
    this.#values.set(key, `${value}`);
  }
  entries(): Iterator<[string, string]> {
    return this.#values.entries();
  }
  keys(): Iterator<string> {
    return this.#values.keys();
  }
  values(): Iterator<string> {
    return this.#values.values();
  }
  [Symbol.iterator](): Iterator<[string, string]> {
    return this.entries();
  }
  toString(): string {
    const quoted = (value: string) =>
      value === "" || NOT_IN_TOKEN.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value;
    return Array.from(this.#values, ([name, value]) => `${name}=${quoted(value)}`).join(";");
  }
  toJSON(): string {
    return this.toString();
  }
}

export class MIMEType {
  #type: string;
  #subtype: string;
  readonly #params = new MIMEParams();

  constructor(input: string) {
    const source = `${input}`;
    const parts = /^[ \t\r\n]*([^/]*)\/([^;]*)(.*)$/s.exec(trimEnd(source));
    if (parts === null) throw invalidSyntax("type", source, -1);
    this.#type = token(parts[1], "type", source);
    this.#subtype = token(trimEnd(parts[2]), "subtype", source);
    for (const [, name, quoted, bare] of parts[3].matchAll(PARAMETER)) {
      const value = quoted?.replace(/\\(.)/gs, "$1") ?? (trimEnd(bare ?? "") || undefined);
      const isValid = value !== undefined && name !== "" && !NOT_IN_TOKEN.test(name) && !NOT_IN_VALUE.test(value);
      if (isValid && !this.#params.has(name)) this.#params.set(name, value);
    }
  }

  get type(): string {
    return this.#type;
  }
  set type(value: string) {
    this.#type = token(`${value}`, "type");
  }
  get subtype(): string {
    return this.#subtype;
  }
  set subtype(value: string) {
    this.#subtype = token(`${value}`, "subtype");
  }
  get essence(): string {
    return `${this.#type}/${this.#subtype}`;
  }
  get params(): MIMEParams {
    return this.#params;
  }
  toString(): string {
    const params = this.#params.toString();
    return params === "" ? this.essence : `${this.essence};${params}`;
  }
  toJSON(): string {
    return this.toString();
  }
}
