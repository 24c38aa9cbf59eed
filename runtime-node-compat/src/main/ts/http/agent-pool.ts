// How an Agent's sockets move between its lists, and go to the requests that wait.
import type { Agent, Lists } from "./agent";
import type { RequestOptions } from "./client-options";
import type { ClientRequest } from "./client-request";
import type { HttpSocket } from "./http-socket";

/** The options of each request that waits for a socket. */
const waiting = new WeakMap<ClientRequest, RequestOptions>();

const bytesWhenFreed = new WeakMap<HttpSocket, number>();

function add<Item>(lists: Lists<Item>, name: string, item: Item): void {
  lists[name] ??= [];
  lists[name].push(item);
}

function remove<Item>(lists: Lists<Item>, name: string, item: Item): void {
  const list = lists[name];
  const at = list?.indexOf(item) ?? -1;
  if (at >= 0) list?.splice(at, 1);
  if (list?.length === 0) delete lists[name];
}

function hasRoom(agent: Agent, name: string): boolean {
  const count = (agent.sockets[name]?.length ?? 0) + (agent.freeSockets[name]?.length ?? 0);
  return count < agent.maxSockets && agent.totalSocketCount < agent.maxTotalSockets;
}

function assign(agent: Agent, request: ClientRequest, socket: HttpSocket): void {
  request.onSocket(socket);
  const timeout = request.timeout ?? agent.options.timeout;
  if (timeout !== undefined && timeout !== socket.timeout) socket.setTimeout?.(timeout);
}

export function discardOnError(this: HttpSocket): void {
  this.destroy();
  this.emit("agentRemove");
}

export function takeFreeSocket(agent: Agent, name: string, request: ClientRequest): boolean {
  for (let free = agent.freeSockets[name]; free; free = agent.freeSockets[name]) {
    const socket = free.at(agent.scheduling === "fifo" ? 0 : -1) as HttpSocket;
    remove(agent.freeSockets, name, socket);
    // Bytes that came while no request was open would be taken for this one's response.
    if (socket && bytesWhenFreed.has(socket) && bytesWhenFreed.get(socket) !== socket.bytesRead) socket.destroy();
    if (!socket || socket.destroyed) continue;
    agent.reuseSocket(socket, request);
    assign(agent, request, socket);
    add(agent.sockets, name, socket);
    return true;
  }
  return false;
}

/** Opens a socket for a request, or makes it wait for one. */
export function openFor(agent: Agent, name: string, request: ClientRequest, options: RequestOptions): void {
  agent.sockets[name] ??= [];
  if (hasRoom(agent, name)) open(agent, request, options);
  else {
    waiting.set(request, options);
    add(agent.requests, name, request);
  }
}

function open(agent: Agent, request: ClientRequest, options: RequestOptions): void {
  agent.createSocket(request, options, (error, socket) => {
    if (socket && !error) assign(agent, request, socket);
    else {
      request.onSocket(undefined, error);
      serveWaiting(agent, agent.getName(options));
    }
  });
}

/** Uses the room that a socket has left, for the same target first. */
function serveWaiting(agent: Agent, preferred: string): void {
  const name = [preferred, ...Object.keys(agent.requests)].find(
    key => agent.requests[key]?.length && hasRoom(agent, key),
  );
  const request = name === undefined ? undefined : agent.requests[name]?.[0];
  const options = request && waiting.get(request);
  if (name === undefined || !request || !options) return;
  remove(agent.requests, name, request);
  open(agent, request, options);
}

export function track(agent: Agent, name: string, socket: HttpSocket, options: RequestOptions): void {
  add(agent.sockets, name, socket);
  agent.totalSocketCount++;
  const leave = () => {
    agent.totalSocketCount--;
    agent.removeSocket(socket, options);
  };
  const listeners = Object.entries({
    free: () => agent.emit("free", socket, options),
    close: leave,
    timeout: () => agent.freeSockets[name]?.includes(socket) && socket.destroy(),
    agentRemove() {
      for (const [event, listener] of listeners) socket.removeListener(event, listener);
      leave();
    },
  });
  for (const [event, listener] of listeners) socket.on(event, listener);
  if (agent.listenerCount("keylog") > 0) socket.on("keylog", (line: unknown) => agent.emit("keylog", line, socket));
}

export function forget(agent: Agent, name: string, socket: HttpSocket): void {
  remove(agent.sockets, name, socket);
  if (!socket.writable) remove(agent.freeSockets, name, socket);
  serveWaiting(agent, name);
}

/** Gives a socket whose exchange is over to the next request, or keeps it, or closes it. */
export function offerFreeSocket(agent: Agent, name: string, socket: HttpSocket): void {
  const next = socket.writable ? agent.requests[name]?.[0] : undefined;
  if (next) {
    remove(agent.requests, name, next);
    assign(agent, next, socket);
    return;
  }
  const freeCount = agent.freeSockets[name]?.length ?? 0;
  // At the total limit, an idle socket would keep the requests for other targets waiting.
  const blocksOthers = agent.totalSocketCount >= agent.maxTotalSockets && Object.keys(agent.requests).length > 0;
  const isWanted = socket.writable && agent.keepAlive && socket._httpMessage?.shouldKeepAlive && !blocksOthers;
  const fits = freeCount < agent.maxFreeSockets && freeCount + (agent.sockets[name]?.length ?? 0) <= agent.maxSockets;
  if (!isWanted || !fits || !agent.keepSocketAlive(socket)) {
    socket.destroy();
    return;
  }
  socket._httpMessage = null;
  remove(agent.sockets, name, socket);
  socket.once("error", discardOnError);
  bytesWhenFreed.set(socket, socket.bytesRead);
  add(agent.freeSockets, name, socket);
}
