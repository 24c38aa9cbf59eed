import { defineInterface, isObject } from "#core/web/idl";

export interface CookieInit {
  name?: string;
  value?: string;
  domain?: string | null;
  path?: string;
  /** A number is seconds since 1970. */
  expires?: number | Date | string;
  secure?: boolean;
  sameSite?: string;
  httpOnly?: boolean;
  partitioned?: boolean;
  maxAge?: number;
}

const SAME_SITE: Record<string, string | undefined> = { strict: "Strict", lax: "Lax", none: "None" };
const FLAGS: Record<string, keyof CookieInit | undefined> = {
  secure: "secure",
  httponly: "httpOnly",
  partitioned: "partitioned",
};

/** A part that could end itself and start another attribute is refused. */
function checked(text: string, allowed: RegExp, what: string): string {
  if (!allowed.test(text)) throw new TypeError(`Invalid cookie ${what}: contains invalid characters`);
  return text;
}

export function decodeValue(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

function parse(header: string): CookieInit {
  const [pair, ...attributes] = header.split(";").map(part => {
    const equals = part.indexOf("=");
    return equals < 0 ? [part.trim()] : [part.slice(0, equals).trim(), part.slice(equals + 1).trim()];
  });
  if (pair.length < 2) throw new TypeError("Invalid cookie string: no '=' found");
  const init: CookieInit = { name: pair[0], value: pair[1] };
  for (const [name, value = ""] of attributes) {
    const key = name.toLowerCase();
    const flag = Object.hasOwn(FLAGS, key) ? FLAGS[key] : undefined;
    if (flag !== undefined) Object.assign(init, { [flag]: true });
    else if (key === "domain" && value !== "") init.domain = value.toLowerCase();
    else if (key === "path" && value.startsWith("/")) init.path = value;
    else if (key === "expires" && !Number.isNaN(Date.parse(value))) init.expires = value;
    else if (key === "max-age" && /^-?\d+$/.test(value)) init.maxAge = Number(value);
    else if (key === "samesite" && Object.hasOwn(SAME_SITE, value.toLowerCase())) init.sameSite = value.toLowerCase();
  }
  return init;
}

export class Cookie {
  readonly #name: string;
  #domain: string | null = null;
  #path = "/";
  #expires: Date | undefined;
  #sameSite = "lax";
  value: string;
  secure: boolean;
  httpOnly: boolean;
  partitioned: boolean;
  maxAge: number | undefined;

  constructor(first: string | CookieInit, value?: string, options?: CookieInit) {
    const init = isObject(first) ? first : value === undefined ? parse(`${first}`) : { ...options, name: first, value };
    if (!init.name) throw new TypeError("A cookie's name is required");
    this.#name = checked(`${init.name}`, /^[!-:<>-~]+$/, "name");
    this.value = `${init.value ?? ""}`;
    this.domain = init.domain ?? null;
    this.path = init.path ?? "/";
    this.expires = init.expires;
    this.sameSite = init.sameSite ?? "lax";
    this.secure = Boolean(init.secure);
    this.httpOnly = Boolean(init.httpOnly);
    this.partitioned = Boolean(init.partitioned);
    this.maxAge = init.maxAge;
  }

  static parse(header: string): Cookie {
    return new Cookie(parse(`${header}`));
  }

  static from(name: string, value: string, options?: CookieInit): Cookie {
    return new Cookie(name, value, options);
  }

  get name(): string {
    return this.#name;
  }

  get domain(): string | null {
    return this.#domain;
  }

  set domain(domain: string | null) {
    this.#domain = domain ? checked(`${domain}`, /^[\w.-]+$/, "domain") : null;
  }

  get path(): string {
    return this.#path;
  }

  set path(path: string) {
    this.#path = checked(`${path}`, /^[ -:=-~]*$/, "path");
  }

  get expires(): Date | undefined {
    return this.#expires;
  }

  set expires(moment: CookieInit["expires"] | null) {
    const date =
      moment === undefined || moment === null
        ? undefined
        : new Date(typeof moment === "number" ? moment * 1000 : moment);
    if (Number.isNaN(date?.getTime())) throw new TypeError("Invalid cookie expiration date");
    this.#expires = date;
  }

  get sameSite(): string {
    return this.#sameSite;
  }

  set sameSite(mode: string) {
    if (!Object.hasOwn(SAME_SITE, `${mode}`.toLowerCase()))
      throw new TypeError("Invalid sameSite value. Must be 'strict', 'lax', or 'none'");
    this.#sameSite = mode.toLowerCase();
  }

  isExpired(): boolean {
    return this.maxAge === undefined
      ? this.#expires !== undefined && this.#expires.getTime() < Date.now()
      : this.maxAge <= 0;
  }

  serialize(): string {
    return [
      `${this.#name}=${encodeURIComponent(`${this.value}`.toWellFormed())}`,
      this.#domain && `Domain=${this.#domain}`,
      this.#path && `Path=${this.#path}`,
      this.#expires && `Expires=${this.#expires.toUTCString()}`,
      Number.isFinite(this.maxAge) && `Max-Age=${Math.trunc(Number(this.maxAge))}`,
      this.secure && "Secure",
      this.httpOnly && "HttpOnly",
      this.partitioned && "Partitioned",
      `SameSite=${SAME_SITE[this.#sameSite]}`,
    ]
      .filter(Boolean)
      .join("; ");
  }

  toString(): string {
    return this.serialize();
  }

  toJSON(): CookieInit {
    const { name, value, domain, path, expires, maxAge, secure, sameSite, httpOnly, partitioned } = this;
    const fields = { name, value, domain, path, expires, maxAge, secure, sameSite, httpOnly, partitioned };
    return Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined && field !== null));
  }
}

defineInterface(Cookie, [
  "name",
  "value",
  "domain",
  "path",
  "expires",
  "maxAge",
  "secure",
  "sameSite",
  "httpOnly",
  "partitioned",
]);
