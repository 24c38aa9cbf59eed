import type { Connection } from "#node/net/connection";
import type { Listener } from "#node/net/listener";
import { type Peer, tell } from "./protocol";

/** One server of one worker. */
export interface Member {
  peer: Peer;
  id: number;
  /** A connection that it has been sent, and has not yet said that it took. */
  offered?: Connection;
}

/** Accepts in the primary, and gives each connection to the worker that has been free the longest. */
export class Distributor {
  readonly #members = new Set<Member>();
  readonly #free = new Set<Member>();
  readonly #waiting: Connection[] = [];

  constructor(
    readonly listener: Listener,
    readonly onEmpty: () => void,
  ) {
    listener.onconnection = (_, connection) => {
      this.#waiting.push(connection);
      this.#offer();
    };
  }

  add(member: Member): void {
    this.#members.add(member);
    this.#free.add(member);
    this.#offer();
  }

  answered(member: Member, accepted: boolean): void {
    if (accepted) member.offered?.close();
    else if (member.offered) this.#waiting.unshift(member.offered);
    member.offered = undefined;
    if (this.#members.has(member)) this.#free.add(member);
    this.#offer();
  }

  remove(member: Member): void {
    this.#members.delete(member);
    this.#free.delete(member);
    // A worker answers in order, so it closed before it saw this connection.
    this.answered(member, false);
    if (this.#members.size > 0) return;
    for (const connection of this.#waiting.splice(0)) connection.close();
    this.listener.close();
    this.onEmpty();
  }

  #offer(): void {
    for (const member of this.#free) {
      member.offered = this.#waiting.shift();
      if (member.offered === undefined) return;
      this.#free.delete(member);
      tell(member.peer, { act: "connection", id: member.id }, member.offered);
    }
  }
}
