import { defineLazy } from "#core/builtin/index";
import { isIP, isIPv4, isIPv6 } from "./ip";
import {
  getDefaultAutoSelectFamily,
  getDefaultAutoSelectFamilyAttemptTimeout,
  normalizeArgs,
  setDefaultAutoSelectFamily,
  setDefaultAutoSelectFamilyAttemptTimeout,
} from "./options";
import type { Server } from "./server";
import type { Socket } from "./socket";

// Many programs want only `isIP`.
const sockets = () => import.meta.load<typeof import("./socket")>("./socket");
const servers = () => import.meta.load<typeof import("./server")>("./server");

export function connect(...args: unknown[]): Socket {
  const normalized = normalizeArgs(args);
  const [options] = normalized;
  const socket = new (sockets().Socket)(options);
  if (options.timeout) socket.setTimeout(options.timeout);
  return socket.connect(normalized);
}

export function createServer(...args: ConstructorParameters<typeof Server>): Server {
  return new (servers().Server)(...args);
}

const net = {
  connect,
  createConnection: connect,
  createServer,
  isIP,
  isIPv4,
  isIPv6,
  getDefaultAutoSelectFamily,
  setDefaultAutoSelectFamily,
  getDefaultAutoSelectFamilyAttemptTimeout,
  setDefaultAutoSelectFamilyAttemptTimeout,
  _normalizeArgs: normalizeArgs,
};
defineLazy(net, "Socket", () => sockets().Socket);
defineLazy(net, "Stream", () => sockets().Socket);
defineLazy(net, "Server", () => servers().Server);
defineLazy(net, "BlockList", () => import.meta.load<typeof import("./block-list")>("./block-list").BlockList);
defineLazy(
  net,
  "SocketAddress",
  () => import.meta.load<typeof import("./socket-address")>("./socket-address").SocketAddress,
);

export default net;
