// What the legacy API calls a URL, and how it is written out.
import querystring from "#node/querystring/index";

export interface Parts {
  protocol: string | null;
  slashes: boolean | null;
  auth: string | null;
  host: string | null;
  port: string | null;
  hostname: string | null;
  hash: string | null;
  search: string | null;
  query: string | object | null;
  pathname: string | null;
  path: string | null;
  href: string | null;
}

export const NO_PARTS: Readonly<Parts> = {
  protocol: null,
  slashes: null,
  auth: null,
  host: null,
  port: null,
  hostname: null,
  hash: null,
  search: null,
  query: null,
  pathname: null,
  path: null,
  href: null,
};

/** Whether the protocol's URLs always have two slashes and a host. */
export function isSlashed(protocol: string | null): boolean {
  return /^(https?|ftp|gopher|file|wss?):?$/.test(protocol ?? "");
}

/** Fills in the parts that only repeat others. */
export function complete(parts: Parts): void {
  parts.path = parts.pathname || parts.search ? `${parts.pathname ?? ""}${parts.search ?? ""}` : null;
  parts.href = formatParts(parts);
}

function withPrefix(prefix: string, text: string | null): string {
  return !text || text.startsWith(prefix) ? text || "" : prefix + text;
}

function formatAuthority({ auth, host, hostname, port }: Parts): string {
  const name = hostname?.includes(":") && !/^\[.*\]$/.test(hostname) ? `[${hostname}]` : hostname;
  const server = host || (name && port ? `${name}:${port}` : name);
  if (!server) return "";
  return auth ? `${encodeURIComponent(auth).replaceAll("%3A", ":")}@${server}` : server;
}

export function formatParts(parts: Parts): string {
  const protocol = !parts.protocol || parts.protocol.endsWith(":") ? parts.protocol || "" : `${parts.protocol}:`;
  const authority = formatAuthority(parts);
  const query =
    typeof parts.query === "object" && parts.query !== null ? querystring.stringify(parts.query as never) : "";
  const search = withPrefix("?", parts.search || (query && `?${query}`)).replaceAll("#", "%23");
  const pathname = (parts.pathname || "").replace(/[#?]/g, encodeURIComponent);
  const hasSlashes = parts.slashes || (isSlashed(protocol) && authority);
  const middle = hasSlashes
    ? `//${authority}${withPrefix("/", pathname)}`
    : `${protocol === "file:" ? "//" : ""}${authority}${pathname}`;
  return protocol + middle + search + withPrefix("#", parts.hash);
}
