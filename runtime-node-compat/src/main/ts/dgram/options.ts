// The methods of a dgram.Socket that only get or set an option of the kernel's.
import { codedError, missingArgs } from "#core/errors/index";
import { validateNumber, validateString } from "#core/errors/validate";
import { checked, failure, host, type UdpHandle, type UdpOption } from "#core/net/udp/host";
import { EventEmitter } from "#node/events/emitter";
import { badBufferSize } from "./arguments";

/** Gives the handle, or undefined before binding unless it may be opened now. Throws once the socket is closed. */
export const HANDLE = Symbol("handle");

const NOT_OPEN = -9;
const INVALID = -22;

function set(socket: Configurable, syscall: string, option: UdpOption, value: number): void {
  const handle = socket[HANDLE](false);
  checked(handle === undefined ? NOT_OPEN : host.set(handle, option, value), syscall);
}

function setHops(socket: Configurable, syscall: string, option: UdpOption, hops: number, lowest: number): number {
  validateNumber(hops, "ttl");
  checked(hops >= lowest && hops <= 255 ? 0 : INVALID, syscall);
  set(socket, syscall, option, hops);
  return hops;
}

function bufferSize(socket: Configurable, option: UdpOption, ...size: [number?]): number {
  if (size.length > 0 && (size[0] as number) >>> 0 !== size[0]) throw badBufferSize();
  const handle = socket[HANDLE](false);
  const [wanted] = size;
  const result =
    handle === undefined
      ? NOT_OPEN
      : wanted === undefined
        ? host.get(handle, option)
        : wanted >= 2 ** 31
          ? INVALID
          : host.set(handle, option, wanted);
  if (result >= 0) return result;
  const syscall = option === "SEND_BUFFER" ? "uv_send_buffer_size" : "uv_recv_buffer_size";
  const { code } = failure(result, syscall);
  const info = {
    code,
    message: result === NOT_OPEN ? "bad file descriptor" : "invalid argument",
    errno: result,
    syscall,
  };
  const message = `Could not get or set buffer size: ${syscall} returned ${code} (${info.message})`;
  throw codedError(Error, "ERR_SOCKET_BUFFER_SIZE", message, { name: "SystemError", info, errno: result, syscall });
}

function setMembership(
  socket: Configurable,
  syscall: string,
  group: string,
  local?: string,
  ...source: [string?]
): void {
  socket[HANDLE](false);
  if (source.length > 0) {
    validateString(source[0], "sourceAddress");
    validateString(group, "groupAddress");
  } else if (!group) {
    throw missingArgs("multicastAddress");
  }
  checked(
    host.setMembership(socket[HANDLE](true) as UdpHandle, syscall.startsWith("add"), group, local, source[0]),
    syscall,
  );
}

export abstract class Configurable extends EventEmitter {
  abstract [HANDLE](mayOpen: boolean): UdpHandle | undefined;

  setBroadcast(enabled: boolean): void {
    set(this, "setBroadcast", "BROADCAST", enabled ? 1 : 0);
  }

  setTTL(hops: number): number {
    return setHops(this, "setTTL", "TTL", hops, 1);
  }

  setMulticastTTL(hops: number): number {
    return setHops(this, "setMulticastTTL", "MULTICAST_TTL", hops, 0);
  }

  setMulticastLoopback(enabled: boolean): boolean {
    set(this, "setMulticastLoopback", "MULTICAST_LOOPBACK", enabled ? 1 : 0);
    return enabled;
  }

  setMulticastInterface(address: string): void {
    const handle = this[HANDLE](false);
    validateString(address, "interfaceAddress");
    // A scope that names no interface means the default one.
    const scope = /%(\D.*)$/.exec(address)?.[1];
    const hardware = () => import.meta.load<typeof import("#node/os/hardware")>("#node/os/hardware");
    const known = scope === undefined || scope in hardware().networkInterfaces() ? address : address.split("%")[0];
    checked(handle === undefined ? NOT_OPEN : host.setMulticastInterface(handle, known), "setMulticastInterface");
  }

  addMembership(group: string, local?: string): void {
    setMembership(this, "addMembership", group, local);
  }

  dropMembership(group: string, local?: string): void {
    setMembership(this, "dropMembership", group, local);
  }

  addSourceSpecificMembership(source: string, group: string, local?: string): void {
    setMembership(this, "addSourceSpecificMembership", group, local, source);
  }

  dropSourceSpecificMembership(source: string, group: string, local?: string): void {
    setMembership(this, "dropSourceSpecificMembership", group, local, source);
  }

  getRecvBufferSize(): number {
    return bufferSize(this, "RECEIVE_BUFFER");
  }

  getSendBufferSize(): number {
    return bufferSize(this, "SEND_BUFFER");
  }

  setRecvBufferSize(size: number): void {
    bufferSize(this, "RECEIVE_BUFFER", size);
  }

  setSendBufferSize(size: number): void {
    bufferSize(this, "SEND_BUFFER", size);
  }
}
