import type { Socket } from "#node/net/socket";
import { http2Error } from "./errors";
import { type Http2Stream, LANE } from "./stream";

const OF_STREAM = new Set<PropertyKey>([
  "on",
  "once",
  "off",
  "addListener",
  "removeListener",
  "end",
  "emit",
  "destroy",
  "destroyed",
  "writable",
  "readable",
]);
const FORBIDDEN = new Set<PropertyKey>(["write", "read", "pause", "resume"]);
const sockets = new WeakMap<Http2Stream, Socket>();

/** The `socket` of a request and its response: it has the stream's life, and the connection's addresses. */
export function socketOf(stream: Http2Stream): Socket {
  const { socket, session } = stream[LANE].link;
  const ownerOf = (name: PropertyKey) => {
    if (FORBIDDEN.has(name)) throw http2Error("NO_SOCKET_MANIPULATION");
    return OF_STREAM.has(name) ? stream : name === "setTimeout" ? session : socket;
  };
  const proxy =
    sockets.get(stream) ??
    new Proxy(socket, {
      get(_, name) {
        const owner = ownerOf(name);
        const value = Reflect.get(owner, name);
        return typeof value === "function" && name !== "constructor" ? value.bind(owner) : value;
      },
      set: (_, name, value) => Reflect.set(ownerOf(name), name, value),
    });
  sockets.set(stream, proxy);
  return proxy;
}
