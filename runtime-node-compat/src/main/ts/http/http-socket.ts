import type { Socket } from "#node/net/socket";
import type { OutgoingMessage } from "./outgoing";
import type { MessageReader } from "./reader";

/** A socket with what HTTP notes on it. Any Duplex can stand in, so a Socket's own methods may be missing. */
export type HttpSocket = Socket & {
  parser?: MessageReader | null;
  /** The message that is being sent. */
  _httpMessage?: OutgoingMessage | null;
  /** Reading waits for the responses to earlier requests to leave. */
  _paused?: boolean;
};
