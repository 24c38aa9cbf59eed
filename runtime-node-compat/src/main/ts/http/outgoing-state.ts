import type { Callback, Failure } from "#node/stream/types";
import type { HttpSocket } from "./http-socket";
import type { OutgoingMessage } from "./outgoing";
import type { HeaderPair } from "./syntax";

export const STATE = Symbol("outgoing");

/** What an OutgoingMessage keeps to itself. */
export class OutgoingState {
  /** By their names in lower case. */
  readonly headers = new Map<string, HeaderPair>();
  readonly highWaterMark: number;
  readonly rejectsBodyWrites: boolean;
  uniqueHeaders: Set<string> | undefined;
  socket: HttpSocket | null = null;
  errored: Failure = null;
  corked = 0;
  needsDrain = false;
  bodyBytes = 0;
  /** The socket has sent the whole message. */
  hasLeft = false;
  endCallbacks: Callback[] | undefined;
  /** Hears by how much `outputSize` changes. */
  onPending: ((change: number) => void) | undefined;

  constructor(highWaterMark: number, rejectsBodyWrites: boolean) {
    this.highWaterMark = highWaterMark;
    this.rejectsBodyWrites = rejectsBodyWrites;
  }

  announceDrain(message: OutgoingMessage): void {
    if (!this.needsDrain || message.finished) return;
    this.needsDrain = false;
    message.emit("drain");
  }
}
