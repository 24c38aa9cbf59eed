import { codedError } from "#core/errors/index";
import { defineInterface, requireArguments } from "../idl";
import { host, type UrlRecord } from "./host";
import type { URLSearchParams } from "./search-params";

type UrlArguments = [input: unknown, base?: unknown];

function parse(args: UrlArguments) {
  // Checked here too, so that a usual call has one function less to compile.
  if (args.length < 1) requireArguments(args, 1);
  return host.parse(`${args[0]}`, args[1] === undefined ? undefined : `${args[1]}`);
}

function invalidUrl(input: unknown, base?: unknown): Error {
  const details = base === undefined ? { input: `${input}` } : { input: `${input}`, base: `${base}` };
  return codedError(TypeError, "ERR_INVALID_URL", "Invalid URL", details);
}

const searchParams = () => import.meta.load<typeof import("./search-params")>("./search-params");

const objectUrls = () => import.meta.load<typeof import("../blob/object-urls")>("../blob/object-urls");

export class URL {
  #record: UrlRecord;
  #pathname: string;
  #params: URLSearchParams | undefined;
  /** Whether `searchParams` has changes that the record lacks. They are written once, when it is next read. */
  #paramsChanged: boolean | undefined;

  constructor(...args: UrlArguments) {
    const parsed = parse(args);
    if (parsed === undefined) throw invalidUrl(...args);
    this.#record = parsed[0];
    this.#pathname = parsed[1];
  }

  static canParse(...args: UrlArguments): boolean {
    return parse(args) !== undefined;
  }

  static parse(...args: UrlArguments): URL | null {
    const parsed = parse(args);
    return parsed === undefined ? null : new URL(host.get(parsed[0], "href"));
  }

  static createObjectURL(blob: unknown): string {
    return objectUrls().createObjectUrl(blob);
  }

  static revokeObjectURL(...args: [url: string]): void {
    requireArguments(args, 1);
    objectUrls().revokeObjectUrl(`${args[0]}`);
  }

  #withQuery(): UrlRecord {
    if (this.#paramsChanged && this.#params) host.set(this.#record, "search", searchParams().serialize(this.#params));
    this.#paramsChanged = false;
    return this.#record;
  }

  #queryReplaced(): void {
    this.#paramsChanged = false;
    if (this.#params) searchParams().replaceQuery(this.#params, host.get(this.#record, "search"));
  }

  get href(): string {
    return host.get(this.#withQuery(), "href");
  }
  set href(value: string) {
    const parsed = parse([value]);
    if (parsed === undefined) throw invalidUrl(value);
    [this.#record, this.#pathname] = parsed;
    this.#queryReplaced();
  }
  get origin(): string {
    return host.get(this.#record, "origin");
  }
  get protocol(): string {
    return host.get(this.#record, "protocol");
  }
  set protocol(value: string) {
    host.set(this.#record, "protocol", `${value}`);
  }
  get username(): string {
    return host.get(this.#record, "username");
  }
  set username(value: string) {
    host.set(this.#record, "username", `${value}`);
  }
  get password(): string {
    return host.get(this.#record, "password");
  }
  set password(value: string) {
    host.set(this.#record, "password", `${value}`);
  }
  get host(): string {
    return host.get(this.#record, "host");
  }
  set host(value: string) {
    host.set(this.#record, "host", `${value}`);
  }
  get hostname(): string {
    return host.get(this.#record, "hostname");
  }
  set hostname(value: string) {
    host.set(this.#record, "hostname", `${value}`);
  }
  get port(): string {
    return host.get(this.#record, "port");
  }
  set port(value: string) {
    host.set(this.#record, "port", `${value}`);
  }
  get hash(): string {
    return host.get(this.#record, "hash");
  }
  set hash(value: string) {
    host.set(this.#record, "hash", `${value}`);
  }
  get pathname(): string {
    return this.#pathname;
  }
  set pathname(value: string) {
    host.set(this.#record, "pathname", `${value}`);
    this.#pathname = host.get(this.#record, "pathname");
  }
  get search(): string {
    return host.get(this.#withQuery(), "search");
  }
  set search(value: string) {
    host.set(this.#record, "search", `${value}`);
    this.#queryReplaced();
  }
  get searchParams(): URLSearchParams {
    this.#params ??= searchParams().observedParams(host.get(this.#record, "search"), () => {
      this.#paramsChanged = true;
    });
    return this.#params;
  }

  toJSON(): string {
    return host.get(this.#withQuery(), "href");
  }
  toString(): string {
    return host.get(this.#withQuery(), "href");
  }
}

defineInterface(URL, [
  "href",
  "origin",
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "hash",
  "search",
  "searchParams",
  "toJSON",
  "toString",
]);

/** True also for the URL class of a package, but not for what `url.parse` gives. */
export function isUrl(value: unknown): value is URL {
  const shape = value as Record<string, unknown> | null | undefined;
  return Boolean(shape?.href && shape.protocol && shape.auth === undefined && shape.path === undefined);
}
