// Sockets and servers that travel with a message, in the envelope that Node uses.
import { host } from "#core/spawn/host";
import { Connection } from "#node/net/connection";
import { invalidHandleType } from "#node/net/errors";
import { Listener } from "#node/net/listener";
import { Server } from "#node/net/server";
import { Socket } from "#node/net/socket";
import type { Channel, Sent } from "./channel";

export interface Envelope {
  cmd: "NODE_HANDLE";
  type: string;
  msg: unknown;
}

export function send(channel: Channel, msg: unknown, handle: unknown, keepOpen: unknown, sent: Sent): boolean {
  const native = handle instanceof Socket || handle instanceof Server ? handle._handle : handle;
  if (native === null) return channel.send(msg, sent);
  // The keys of a TLS connection cannot travel with its descriptor.
  if (!(native instanceof Connection || native instanceof Listener) || "encrypted" in (handle as object))
    throw invalidHandleType();
  const descriptor = native.fd;
  if (descriptor < 0) return channel.send(msg, sent);
  const envelope: Envelope = {
    cmd: "NODE_HANDLE",
    type: handle instanceof Connection ? "net.Native" : native instanceof Connection ? "net.Socket" : "net.Server",
    msg,
  };
  const hasRoom = channel.send(envelope, sent, descriptor);
  if (handle instanceof Socket && !keepOpen) handle.destroy();
  return hasRoom;
}

export function receive(channel: Channel, envelope: Envelope, deliver: (message: unknown, handle?: unknown) => void) {
  const { type, msg } = envelope;
  const fd = channel.takePassenger();
  // Node sends nothing more until it has this answer.
  channel.send({ cmd: "NODE_HANDLE_ACK" }, () => {});
  if (fd === undefined) deliver(msg);
  else if (type === "net.Native") deliver(msg, Connection.open(fd));
  else if (type === "net.Socket") deliver(msg, new Socket({ handle: Connection.open(fd) }));
  else if (type === "net.Server") {
    const server = new Server();
    server.listen({ fd }, () => deliver(msg, server));
  } else {
    host.closeDescriptor(fd);
    deliver(msg);
  }
}
