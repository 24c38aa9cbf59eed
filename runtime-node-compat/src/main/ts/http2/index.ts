import { defineLazy } from "#core/builtin/index";
import { sensitiveHeaders } from "./protocol";

// Many packages load this module in case it is wanted, and never use it.
const servers = () => import.meta.load<typeof import("./server")>("./server");
const settings = () => import.meta.load<typeof import("./settings")>("./settings");
const clients = () => import.meta.load<typeof import("./client")>("./client");

type Servers = ReturnType<typeof servers>;

const http2 = {
  sensitiveHeaders,
  connect: (...args: Parameters<ReturnType<typeof clients>["connect"]>) => clients().connect(...args),
  createServer: (...args: Parameters<Servers["createServer"]>) => servers().createServer(...args),
  createSecureServer: (...args: Parameters<Servers["createSecureServer"]>) => servers().createSecureServer(...args),
  performServerHandshake: (...args: Parameters<Servers["performServerHandshake"]>) =>
    servers().performServerHandshake(...args),
};

defineLazy(http2, "constants", () => import.meta.load<typeof import("./constants")>("./constants").constants);
defineLazy(
  http2,
  "Http2ServerRequest",
  () => import.meta.load<typeof import("./request")>("./request").Http2ServerRequest,
);
defineLazy(
  http2,
  "Http2ServerResponse",
  () => import.meta.load<typeof import("./response")>("./response").Http2ServerResponse,
);
for (const name of ["getDefaultSettings", "getPackedSettings", "getUnpackedSettings"] as const)
  defineLazy(http2, name, () => settings()[name]);

export default http2;
