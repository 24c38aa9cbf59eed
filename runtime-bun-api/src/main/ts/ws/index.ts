// The API of the `ws` package, for programs that import it without installing it, as Bun allows.
import { WebSocketServer } from "./server";
import { WebSocket } from "./socket";

export default Object.assign(WebSocket, { WebSocket, WebSocketServer, Server: WebSocketServer });
