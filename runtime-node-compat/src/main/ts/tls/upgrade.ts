import { nextTick } from "#core/loop/microtasks";
import type { Connection } from "#node/net/connection";
import { Socket } from "#node/net/socket";
import type { Duplex } from "#node/stream/duplex";
import type { SecureConnection } from "./secure-connection";
import type { TLSSocket } from "./socket";
import { StreamConnection } from "./stream-connection";

/** Runs a TLSSocket over a socket or stream of the program's. Each closes with the other. */
export function upgrade(secure: TLSSocket, connection: SecureConnection, plain: Duplex): void {
  plain.on("error", (error: Error) => secure.destroy(error));
  plain.once("close", () => secure.destroy());
  secure.once("close", () => plain.destroy());
  if (plain.destroyed) nextTick(() => secure.destroy());
  if (!(plain instanceof Socket)) {
    connection.useTransport(new StreamConnection(plain));
    nextTick(() => connection.ready());
    return;
  }
  secure._parent = plain;
  if (plain._handle && !plain.connecting) {
    takeOver(connection, plain);
    return;
  }
  secure.connecting = true;
  plain.once("connect", () => {
    if (secure.destroyed || !plain._handle) return;
    takeOver(connection, plain);
    secure.connecting = false;
    secure.emit("connect");
  });
}

/** The old socket keeps its addresses, and sees none of the encrypted bytes. */
function takeOver(connection: SecureConnection, plain: Socket): void {
  const { _readableState: buffered } = plain;
  const unread = buffered.length > 0 && !buffered.decoder ? [buffered.take(buffered.length) as Uint8Array] : [];
  connection.useTransport(plain._handle as Connection, unread);
  // What was written in the clear goes first.
  if (plain.writableLength > 0) plain.write("", () => connection.ready());
  else nextTick(() => connection.ready());
}
