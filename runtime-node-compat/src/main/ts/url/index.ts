import { defineLazy } from "#core/builtin/index";
import { invalidArgType, missingArgs } from "#core/errors/index";
import { host } from "#core/web/url/host";
import { URL } from "#core/web/url/url";
import { fileURLToPath, pathToFileURL, toFileUrl } from "./file-urls";

const legacy = () => import.meta.load<typeof import("./legacy")>("./legacy");

function domainToASCII(...args: [domain: unknown]): string {
  if (args.length < 1) throw missingArgs("domain");
  const domain = `${args[0]}`;
  return /[@:]/.test(domain.replace(/^\[.*\]$/, ""))
    ? ""
    : (URL.parse(`ws://${domain.replace(/^[/\\]/, " ")}`)?.hostname ?? "");
}

function domainToUnicode(...args: [domain: unknown]): string {
  const ascii = domainToASCII(...args);
  return ascii.includes("xn--") ? host.domainToUnicode(ascii) : ascii;
}

function urlToHttpOptions(url: URL): Record<string, unknown> {
  if (typeof url !== "object" || url === null) throw invalidArgType("url", "Object", url);
  const { protocol, hostname, hash, search, pathname, href, port, username, password } = url;
  const options: Record<string, unknown> = Object.assign(Object.create(null), url, {
    protocol,
    hostname: hostname?.startsWith("[") ? hostname.slice(1, -1) : hostname,
    hash,
    search,
    pathname,
    path: `${pathname || ""}${search || ""}`,
    href,
  });
  if (port !== "") options.port = Number(port);
  if (username || password) options.auth = `${decodeURIComponent(username)}:${decodeURIComponent(password)}`;
  return options;
}

function formatWebUrl(url: URL, options: unknown): string {
  if (options && typeof options !== "object") throw invalidArgType("options", "Object", options);
  const { auth, fragment, search, unicode } = (options || {}) as Record<string, unknown>;
  const isOff = (option: unknown) => option !== undefined && option !== null && !option;
  const copy = new URL(url.href);
  if (isOff(auth)) copy.username = copy.password = "";
  if (isOff(fragment)) copy.hash = "";
  if (isOff(search)) copy.search = "";
  const { href, hostname } = copy;
  if (!unicode || !hostname.includes("xn--")) return href;
  const start = copy.username || copy.password ? href.indexOf("@") + 1 : copy.protocol.length + 2;
  return href.slice(0, start) + host.domainToUnicode(hostname) + href.slice(start + hostname.length);
}

function format(url: unknown, options?: unknown): string {
  return url instanceof URL ? formatWebUrl(url, options) : legacy().format(url);
}

function fileURLToPathBuffer(url: unknown): Uint8Array {
  const { Buffer } = globalThis as unknown as { Buffer: { from(text: string, encoding: string): Uint8Array } };
  const bytes = toFileUrl(url).pathname.replace(/%([0-9a-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return Buffer.from(bytes, "latin1");
}

const url = {
  URL,
  format,
  domainToASCII,
  domainToUnicode,
  pathToFileURL,
  fileURLToPath,
  fileURLToPathBuffer,
  urlToHttpOptions,
};

for (const name of ["Url", "parse", "resolve", "resolveObject"] as const) defineLazy(url, name, () => legacy()[name]);
defineLazy(
  url,
  "URLSearchParams",
  () => import.meta.load<typeof import("#core/web/url/search-params")>("#core/web/url/search-params").URLSearchParams,
);
defineLazy(
  url,
  "URLPattern",
  () => import.meta.load<typeof import("#core/web/url/pattern/index")>("#core/web/url/pattern/index").URLPattern,
);

export default url;
