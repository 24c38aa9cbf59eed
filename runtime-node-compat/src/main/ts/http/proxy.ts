// The proxies of an Agent's `proxyEnv`.
import { URL } from "#core/web/url/url";
import { Buffer } from "#node/buffer/buffer";
import { BlockList } from "#node/net/block-list";
import { connect } from "#node/net/index";
import { isIPv4 } from "#node/net/ip";
import { bracketed, type OnSocket, type RequestOptions } from "./client-options";
import { ClientRequest } from "./client-request";
import { invalidProxy, tunnelFailed } from "./errors";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import type { HeaderPair } from "./syntax";
import { tls } from "./tls";

export type Variables = Record<string, string | undefined>;

/** An entry of NO_PROXY is `*`, a name, a domain, an address or a range of addresses, with a port or not. */
function isExempt(entry: string, host: string, port: string): boolean {
  if (entry === "*" || entry === host || entry === `${bracketed(host)}:${port}`) return true;
  const [first, last] = entry.split("-");
  if (isIPv4(host) && isIPv4(first) && isIPv4(last)) {
    const range = new BlockList();
    range.addRange(first, last);
    return range.check(host);
  }
  return entry.startsWith("*.")
    ? host.endsWith(entry.slice(1))
    : `.${host}`.endsWith(entry.startsWith(".") ? entry : `.${entry}`);
}

export class ProxyServer {
  readonly #url: URL;
  readonly #exemptions: string[];

  constructor(url: URL, exemptions: string) {
    this.#url = url;
    this.#exemptions = exemptions
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean);
  }

  serves({ host = "localhost", port, socketPath }: RequestOptions): boolean {
    return !socketPath && !this.#exemptions.some(entry => isExempt(entry, host.toLowerCase(), String(port)));
  }

  headers(keepAlive: boolean): HeaderPair[] {
    const { username, password } = this.#url;
    const headers: HeaderPair[] = [["proxy-connection", keepAlive ? "keep-alive" : "close"]];
    const credentials = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`);
    return username || password
      ? [["proxy-authorization", `Basic ${credentials.toString("base64")}`], ...headers]
      : headers;
  }

  connect(onConnected?: OnSocket): HttpSocket {
    const { protocol, hostname, port } = this.#url;
    const host = hostname.replace(/^\[|\]$/g, "");
    const socket =
      protocol === "http:"
        ? connect({ host, port: Number(port || 80) })
        : tls().connect({ host, port: Number(port || 443) });
    return onConnected ? socket.once("connect", onConnected) : socket;
  }

  /** Asks the proxy for a connection to the target. */
  tunnel({ host = "localhost", port, timeout, keepAlive = false }: RequestOptions, done: OnSocket): void {
    const path = `${bracketed(host)}:${port}`;
    const headers = [...this.headers(keepAlive), ["host", path]];
    const request = new ClientRequest({
      method: "CONNECT",
      path,
      headers,
      setDefaultHeaders: false,
      createConnection: () => this.connect().setTimeout(timeout ?? 0),
    });
    const through = `${path} via ${this.#url.origin}`;
    request.on("timeout", () =>
      request.destroy(tunnelFailed(`Timed out making a tunnel to ${through}`, { proxyTunnelTimeout: timeout })),
    );
    request.on("error", done);
    request.on(
      "connect",
      ({ statusCode, statusMessage, httpVersion }: IncomingMessage, socket: HttpSocket, head: Buffer) => {
        if (statusCode !== 200) {
          socket.destroy();
          return done(
            tunnelFailed(
              `Failed to establish tunnel to ${through}: HTTP/${httpVersion} ${statusCode} ${statusMessage}`,
              { statusCode },
            ),
          );
        }
        if (head.length > 0) socket.unshift(head);
        done(null, socket.setTimeout(0));
      },
    );
    request.end();
  }
}

export function proxyFrom(variables: Variables, protocol: string): ProxyServer | undefined {
  const read = (name: string) => variables[name] || variables[name.toUpperCase()];
  const address = read(protocol === "https:" ? "https_proxy" : "http_proxy");
  if (!address) return undefined;
  const url = /[\r\n]/.test(address) ? null : URL.parse(address);
  if (!url) throw invalidProxy(`Invalid proxy URL: ${address.replace(/\/\/.*@/s, "//")}`);
  return url.protocol === "http:" || url.protocol === "https:"
    ? new ProxyServer(url, read("no_proxy") ?? "")
    : undefined;
}
