// Runs before the program in a process that `cluster.fork` started.

import { env } from "#core/io/env";
import { nextTick } from "#core/loop/microtasks";
import { process } from "#node/process/index";
import { cluster } from "./cluster";
import { hear, type Peer, tell } from "./protocol";
import { clusterRole } from "./role";
import { closeSharedListeners, routeToListeners } from "./shared-listener";
import { Worker } from "./worker";

const self = process as unknown as Peer & { exit(code: number): never };

function becomeWorker(id: number): void {
  const worker = new Worker({ id, state: "online", process: self });
  clusterRole.isWorker = true;
  Object.assign(cluster, { isPrimary: false, isMaster: false, isWorker: true, worker });

  function leave(): void {
    worker.exitedAfterDisconnect = true;
    closeSharedListeners(() => self.connected && self.disconnect());
  }
  Object.assign(Worker.prototype, {
    disconnect(this: Worker) {
      if (this.state === "disconnecting" || this.state === "destroying") return this;
      this.state = "disconnecting";
      this.exitedAfterDisconnect = true;
      tell(self, { act: "disconnect" });
      return this;
    },
    destroy(this: Worker) {
      if (this.state === "destroying") return;
      this.state = "destroying";
      this.exitedAfterDisconnect = true;
      if (!self.connected) self.exit(0);
      tell(self, { act: "disconnect" });
      self.once("disconnect", () => self.exit(0));
      nextTick(() => self.connected && self.disconnect());
    },
  });
  self.once("disconnect", () => {
    worker.emit("disconnect");
    // The primary has died, and nobody is left to stop this process.
    if (!worker.exitedAfterDisconnect) self.exit(0);
  });
  hear(self, (note, connection) => (note.act === "disconnect" ? leave() : routeToListeners(note, connection)));
  tell(self, { act: "online" });
}

const id = Number(env.NODE_UNIQUE_ID);
// The worker's own children are not workers.
delete env.NODE_UNIQUE_ID;
if (typeof self.send === "function") becomeWorker(id);
