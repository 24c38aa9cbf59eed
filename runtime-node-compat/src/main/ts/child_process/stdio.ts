import { invalidArgValue } from "#core/errors/index";
import type { Wire } from "#core/spawn/host";
import type { Socket } from "#node/net/socket";
import { inputWithoutSync, secondChannel, synchronousChannel } from "./errors";

export interface Wiring {
  wires: Wire[];
  /** Which of the pipes is the message channel. */
  channel: number | undefined;
  /** The sockets that the child takes over reading from. */
  shared: Socket[];
}

export function expandStdio(name: string): unknown[] {
  if (!["ignore", "pipe", "overlapped", "inherit"].includes(name)) throw invalidArgValue("stdio", name);
  return [name, name, name];
}

export function wire(stdio: unknown, isSync: boolean): Wiring {
  const entries = typeof stdio === "string" ? expandStdio(stdio) : stdio;
  if (!Array.isArray(entries)) throw invalidArgValue("stdio", stdio);
  const wiring: Wiring = { wires: [], channel: undefined, shared: [] };
  for (let index = 0; index < Math.max(3, entries.length); index++)
    wiring.wires.push(toWire(entries[index] ?? (index < 3 ? "pipe" : "ignore"), wiring, isSync));
  return wiring;
}

function toWire(entry: unknown, wiring: Wiring, isSync: boolean): Wire {
  if (entry === "ignore") return entry;
  if (entry === "inherit") return wiring.wires.length;
  if (entry === "pipe" || entry === "overlapped") return "pipe";
  if (typeof entry === "number") return entry < 0 ? "pipe" : entry;
  if (entry === "ipc") {
    if (isSync) throw synchronousChannel();
    if (wiring.channel !== undefined) throw secondChannel();
    wiring.channel = wiring.wires.length;
    return "pipe";
  }
  const { fd, _handle } = entry as { fd?: unknown; _handle?: { fd?: unknown } };
  if (typeof fd === "number") return fd;
  if (typeof _handle?.fd === "number" && _handle.fd >= 0) {
    if ("readStop" in _handle && wiring.wires.length === 0) wiring.shared.push(entry as Socket);
    return _handle.fd;
  }
  if (!isSync && (typeof entry === "string" || ArrayBuffer.isView(entry))) throw inputWithoutSync(entry);
  throw invalidArgValue("stdio", entry);
}
