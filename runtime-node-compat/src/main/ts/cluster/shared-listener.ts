// A worker's side of a port that the primary listens on.

import { setImmediate } from "#core/loop/timers";
import type { Address, ListenOptions } from "#core/net/host";
import type { Socket as DatagramSocket } from "#node/dgram/socket";
import type { Connection } from "#node/net/connection";
import type { Acceptor } from "#node/net/listener";
import type { Server } from "#node/net/server";
import { process } from "#node/process/index";
import { type Note, type Peer, tell } from "./protocol";

const self = process as unknown as Peer;
const listeners = new Map<number, SharedListener>();
const datagramSockets = new Set<DatagramSocket>();
let lastId = 0;

/** The channel to the primary keeps a worker alive, so there is nothing for `ref` to do. */
class SharedListener implements Acceptor {
  onconnection: Acceptor["onconnection"] = (_, connection) => connection.close();
  boundTo: Address | string | null = null;
  readonly id = ++lastId;

  constructor(
    readonly server: Server,
    readonly placeKey: string,
    readonly turn: number,
    readonly onOutcome: (outcome: Acceptor | Error) => void,
  ) {}

  address(): Address | string | null {
    return this.boundTo;
  }

  ref(): void {}

  unref(): void {}

  close(): void {
    if (listeners.delete(this.id)) tell(self, { act: "close", id: this.id });
  }
}

export function requestListener(server: Server, place: ListenOptions, onOutcome: SharedListener["onOutcome"]): void {
  const placeKey = JSON.stringify([place.host, place.port, place.unix]);
  const taken = [...listeners.values()].filter(other => other.placeKey === placeKey).map(other => other.turn);
  let turn = 0;
  while (taken.includes(turn)) turn++;
  const listener = new SharedListener(server, placeKey, turn, onOutcome);
  listeners.set(listener.id, listener);
  const { unix } = place;
  const isRelative = unix !== undefined && !unix.startsWith("/") && !unix.startsWith("\0");
  const absolute = isRelative ? { ...place, unix: `${process.cwd()}/${unix}` } : place;
  tell(self, { act: "listen", id: listener.id, place: absolute, turn });
}

/** Tells the primary of a bound socket, and closes it when the worker is disconnected. */
export function trackDatagramSocket(socket: DatagramSocket, address: string): void {
  datagramSockets.add(socket);
  socket.once("close", () => datagramSockets.delete(socket));
  tell(self, { act: "bound-udp", listening: { addressType: socket.type, address, port: socket.address().port } });
}

export function routeToListeners(note: Note, connection?: Connection): void {
  const listener = "id" in note ? listeners.get(note.id) : undefined;
  if (note.act === "bound" && listener) {
    listener.boundTo = note.address;
    listener.onOutcome(listener);
  } else if (note.act === "refused" && listener) {
    listeners.delete(note.id);
    listener.onOutcome(Object.assign(new Error(note.message), note.properties));
  } else if (note.act === "connection") {
    tell(self, { act: "taken", id: note.id, accepted: Boolean(listener && connection) });
    if (listener && connection) listener.onconnection(null, connection);
    else connection?.close();
  }
}

/** Calls back once their connections have ended too. */
export function closeSharedListeners(done: () => void): void {
  let open = 1;
  const closed = () => --open === 0 && done();
  for (const { server } of [...listeners.values()]) {
    open++;
    server.close(closed);
  }
  // After the `close` events of sockets that the program has just closed itself.
  setImmediate(() => {
    for (const socket of datagramSockets) socket.close();
    closed();
  });
}
