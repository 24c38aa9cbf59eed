// The primary's side of the ports that its workers listen on.
import { Listener } from "#node/net/listener";
import { cluster } from "./cluster";
import { Distributor, type Member } from "./distributor";
import { type Note, tell } from "./protocol";
import type { Worker } from "./worker";

const distributors = new Map<string, Distributor>();

/** The servers of one worker. */
export class SharedPorts {
  readonly #servers = new Map<number, [Distributor, Member]>();

  constructor(readonly worker: Worker) {}

  hear(note: Note): void {
    if (note.act === "listen") this.#listen(note);
    else if (note.act === "close") this.#close(note.id);
    else if (note.act === "taken") {
      const [distributor, member] = this.#servers.get(note.id) ?? [];
      if (member) distributor?.answered(member, note.accepted);
    }
  }

  closeAll(): void {
    for (const id of [...this.#servers.keys()]) this.#close(id);
  }

  #listen({ id, place, turn }: Note & { act: "listen" }): void {
    const { worker } = this;
    const peer = worker.process;
    const key = JSON.stringify([place.host, place.port, place.unix, turn]);
    let distributor = distributors.get(key);
    try {
      distributor ??= new Distributor(new Listener(place), () => distributors.delete(key));
    } catch (error) {
      tell(peer, { act: "refused", id, message: (error as Error).message, properties: { ...(error as Error) } });
      return;
    }
    distributors.set(key, distributor);
    const address = distributor.listener.address();
    tell(peer, { act: "bound", id, address });
    const member = { peer, id };
    this.#servers.set(id, [distributor, member]);
    distributor.add(member);
    const listening =
      address === null || typeof address === "string"
        ? { addressType: -1, address, port: -1, fd: undefined }
        : {
            addressType: place.host?.includes(":") ? 6 : 4,
            address: place.host ?? null,
            port: address.port,
            fd: undefined,
          };
    worker.state = "listening";
    worker.emit("listening", listening);
    cluster.emit("listening", worker, listening);
  }

  #close(id: number): void {
    const [distributor, member] = this.#servers.get(id) ?? [];
    this.#servers.delete(id);
    if (member) distributor?.remove(member);
  }
}
