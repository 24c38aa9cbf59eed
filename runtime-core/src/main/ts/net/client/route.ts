// How a URL is reached: directly, over a Unix socket or through a proxy, and with which TLS settings.
import { codedError } from "#core/errors/index";
import { env } from "#core/io/env";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import { Headers, type HeadersInit, headerText } from "#core/web/fetch/headers";
import { isUrl, URL } from "#core/web/url/url";
import { toBuffer } from "../binary-type";
import type { TlsOptions } from "../tls/options";
import { host, type Route, type Security } from "./host";

export interface RouteOptions {
  unix?: string;
  tls?: TlsOptions;
  proxy?: string | URL | false | null | { url?: string | URL; headers?: HeadersInit; respectNoProxy?: boolean };
}

const isSecure = (url: URL) => url.protocol === "https:" || url.protocol === "wss:";

function endpointOf(url: URL): { host: string; port: number } {
  const { hostname, port } = url;
  return {
    host: hostname.startsWith("[") ? hostname.slice(1, -1) : hostname,
    port: Number(port || (isSecure(url) ? 443 : 80)),
  };
}

function securityFor(url: URL, options: TlsOptions, isOrigin: boolean): Security | undefined {
  if (!isSecure(url)) return undefined;
  const { contextFor, rejectsUnauthorized, serverNameOf } = import.meta.load<typeof import("../tls/options")>(
    "../tls/options",
  );
  const check = isOrigin ? options.checkServerIdentity : undefined;
  return {
    context: contextFor(isOrigin ? options : { ca: options.ca }),
    serverName: (isOrigin && serverNameOf(options)) || endpointOf(url).host,
    verifies: rejectsUnauthorized(options),
    checkIdentity: check && ((name, certificate) => check(name, { ...certificate, raw: toBuffer(certificate.raw) })),
  };
}

/** The value of an Authorization header for the name and password in a URL, if it has any. */
export function basicCredentials({ username, password }: URL): string | undefined {
  if (username === "" && password === "") return undefined;
  const bytes =
    password.includes("%") || username.includes("%")
      ? host.percentDecode(`${username}:${password}`)
      : encodeUtf8(`${username}:${password}`);
  return `Basic ${bytes.toBase64()}`;
}

function isExempt(url: URL): boolean {
  const { host: name, port } = endpointOf(url);
  return (env.no_proxy || env.NO_PROXY || "").split(/[\s,]+/).some(entry => {
    const suffix = entry.toLowerCase().replace(/^\*?\./, "");
    const forms = [name, url.hostname, `${url.hostname}:${port}`];
    return entry === "*" || (suffix !== "" && forms.some(form => form === suffix || form.endsWith(`.${suffix}`)));
  });
}

function proxyFor(url: URL, { proxy, tls }: RouteOptions): Route["proxy"] {
  if (proxy === false) return undefined;
  const chosen = typeof proxy === "string" || isUrl(proxy) ? { url: proxy } : (proxy ?? {});
  const inherited = isSecure(url) ? env.https_proxy || env.HTTPS_PROXY : env.http_proxy || env.HTTP_PROXY;
  const address = chosen.url
    ? `${chosen.url}`
    : inherited && (inherited.includes("://") ? inherited : `http://${inherited}`);
  if (!address || (chosen.respectNoProxy !== false && isExempt(url))) return undefined;
  const through = URL.parse(address);
  if (through?.protocol !== "http:" && through?.protocol !== "https:") {
    throw codedError(TypeError, "ERR_INVALID_ARG_VALUE", "The proxy must be an http: or https: URL");
  }
  const headers = new Headers(chosen.headers);
  const credentials = basicCredentials(through);
  if (credentials !== undefined && !headers.has("proxy-authorization")) headers.set("Proxy-Authorization", credentials);
  return { ...endpointOf(through), tls: securityFor(through, tls ?? {}, false), headers: headerText(headers) };
}

export function routeTo(url: URL, options: RouteOptions): Route {
  const unix = options.unix || undefined;
  if (unix !== undefined && options.proxy) {
    throw codedError(TypeError, "ERR_INVALID_ARG_VALUE", "A request cannot use both a proxy and a Unix socket");
  }
  return {
    ...endpointOf(url),
    unix,
    origin: `${url.protocol}//${url.host}`,
    target: url.pathname + url.search,
    tls: securityFor(url, options.tls ?? {}, true),
    proxy: unix === undefined ? proxyFor(url, options) : undefined,
  };
}
