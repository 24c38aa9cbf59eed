// The API of the `undici` package that fetch can serve, for programs that import it without installing it.
import { defineLazy } from "#core/builtin/index";
import { notImplemented } from "#core/errors/index";
import { host as modules } from "#core/module/host";
import { URL } from "#core/web/url/url";

interface RequestOptions {
  method?: string;
  headers?: object;
  body?: unknown;
  query?: Record<string, unknown>;
  signal?: unknown;
  dispatcher?: unknown;
  maxRedirections?: number;
  throwOnError?: boolean;
}

interface Fetched {
  status: number;
  body: unknown;
  headers: Iterable<[string, string]>;
}

const GLOBALS =
  "fetch Request Response Headers FormData File URL URLSearchParams WebSocket MessageEvent CloseEvent ErrorEvent";
const UNBUILT =
  "Agent Client Pool BalancedPool ProxyAgent EnvHttpProxyAgent RetryAgent MockAgent Dispatcher " +
  "setGlobalDispatcher getGlobalDispatcher stream pipeline connect upgrade";

const global = (name: string) => Reflect.get(globalThis, name);

/** A Readable that also has the methods of a Response's body. */
function toBody(web: unknown): object {
  const { Readable } = modules.builtin("node:stream") as {
    Readable: Record<"from" | "fromWeb", (of: unknown) => object>;
  };
  const body = (web ? Readable.fromWeb(web) : Readable.from([])) as AsyncIterable<Uint8Array>;
  const read = async (form: string) =>
    new (global("Response"))(new (global("Blob"))(await Array.fromAsync(body)))[form]();
  for (const form of ["text", "json", "arrayBuffer", "bytes", "blob"]) Reflect.set(body, form, () => read(form));
  return Object.assign(body, { dump: async () => void (await read("bytes")) });
}

async function request(address: unknown, options: RequestOptions = {}): Promise<object> {
  if (options.dispatcher) throw notImplemented("A dispatcher of the built-in undici");
  const { headers, body, signal, query = {}, method = body ? "PUT" : "GET" } = options;
  const url = new URL(String(address));
  for (const [name, values] of Object.entries(query))
    for (const value of [values].flat()) url.searchParams.append(name, String(value));
  const redirect = options.maxRedirections ? "follow" : "manual";
  const response: Fetched = await global("fetch")(url.href, { method, headers, body, signal, redirect });
  if (options.throwOnError && response.status >= 400) throw new Error(`Request failed with status ${response.status}`);
  const received: Record<string, string | string[]> = {};
  for (const [name, value] of response.headers)
    received[name] = Object.hasOwn(received, name) ? [received[name], value].flat() : value;
  return { statusCode: response.status, headers: received, trailers: {}, body: toBody(response.body) };
}

const undici: Record<string, unknown> = { request };

for (const name of GLOBALS.split(" ")) defineLazy(undici, name, () => global(name));
for (const name of UNBUILT.split(" ")) {
  undici[name] = function unbuilt(): never {
    throw notImplemented(`undici.${name} without the package installed`);
  };
}

export default undici;
