// What a primary and its workers tell each other, beside the program's own messages.
import type { Address, ListenOptions } from "#core/net/host";
import type { EventEmitter } from "#node/events/emitter";
import type { Connection } from "#node/net/connection";

export type Note =
  | { act: "online" }
  /** From either side. The primary's is also its answer to a worker's. */
  | { act: "disconnect" }
  /** `turn` tells apart a worker's servers that all ask for port 0. */
  | { act: "listen"; id: number; place: ListenOptions; turn: number }
  | { act: "bound"; id: number; address: Address | string | null }
  | { act: "refused"; id: number; message: string; properties: object }
  | { act: "close"; id: number }
  /** A worker binds a UDP port itself, and the kernel shares it. */
  | { act: "bound-udp"; listening: object }
  | { act: "connection"; id: number }
  /** The answer to "connection". The primary keeps its copy until then, and so can offer it to another worker. */
  | { act: "taken"; id: number; accepted: boolean };

/** A ChildProcess, or a worker's own `process`. */
export interface Peer extends EventEmitter {
  connected: boolean;
  exitCode?: number | null;
  signalCode?: string | null;
  send(...args: unknown[]): boolean;
  disconnect(): void;
}

const COMMAND = "NODE_CLUSTER";

/** A note to a peer that has gone is dropped: its `disconnect` event does the tidying. */
export function tell(peer: Peer, note: Note, connection?: Connection): void {
  peer.send({ cmd: COMMAND, ...note }, connection, () => {});
}

export function hear(peer: Peer, listener: (note: Note, connection?: Connection) => void): void {
  peer.on("internalMessage", (message: Note & { cmd: string }, connection?: Connection) => {
    if (message.cmd === COMMAND) listener(message, connection);
  });
}
