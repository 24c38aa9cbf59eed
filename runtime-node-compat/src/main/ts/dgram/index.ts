import { Socket, type SocketOptions } from "./socket";

export default {
  Socket,
  createSocket: (options: string | SocketOptions, onMessage?: () => void) => new Socket(options, onMessage),
};
