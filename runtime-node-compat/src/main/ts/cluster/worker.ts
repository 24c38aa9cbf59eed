import { initializeAs } from "#node/events/callable";
import { EventEmitter } from "#node/events/emitter";
import { streamClass } from "#node/stream/base";
import type { Peer } from "./protocol";

class WorkerShape extends EventEmitter {
  declare id: number;
  declare state: string;
  declare process: Peer & { kill(signal?: string): unknown };
  declare exitedAfterDisconnect: boolean | undefined;
  /** Each side has its own. */
  declare disconnect: () => this;
  declare destroy: (signal?: string) => void;

  constructor(_options?: { id?: number; state?: string; process?: Peer } | null) {
    super();
  }

  kill(signal?: string): void {
    this.destroy(signal);
  }

  send(...args: unknown[]): boolean {
    return this.process.send(...args);
  }

  isConnected(): boolean {
    return this.process.connected;
  }

  isDead(): boolean {
    return this.process.exitCode != null || this.process.signalCode != null;
  }
}

export type Worker = WorkerShape;
export const Worker = streamClass("Worker", WorkerShape, function (options) {
  initializeAs(EventEmitter, this);
  this.exitedAfterDisconnect = undefined;
  this.state = options?.state || "none";
  this.id = Number(options?.id) || 0;
  if (!options?.process) return;
  this.process = options.process as Worker["process"];
  for (const event of ["error", "message"]) this.process.on(event, (...args: unknown[]) => this.emit(event, ...args));
});
