import type { Opaque } from "#core/builtin/index";
import { host as errors } from "#core/errors/host";
import type { Address } from "../host";

export type UdpHandle = Opaque<"UdpSocket">;
export type UdpOption =
  | "REUSE_ADDRESS"
  | "REUSE_PORT"
  | "BROADCAST"
  | "SEND_BUFFER"
  | "RECEIVE_BUFFER"
  | "IPV6_ONLY"
  | "TTL"
  | "MULTICAST_TTL"
  | "MULTICAST_LOOPBACK";

/** Every number that these return is a result, or minus an errno. Addresses are numeric. */
interface UdpHost {
  open(
    isIpv6: boolean,
    listener: (error: Error | undefined, bytes: Uint8Array<ArrayBuffer>, sender: Address) => void,
  ): UdpHandle;
  close(socket: UdpHandle): void;
  reference(socket: UdpHandle, referenced: boolean): void;
  address(socket: UdpHandle, ofPeer: boolean): Address | undefined;
  bind(socket: UdpHandle, address: string, port: number): number;
  /** Without an address, it undoes an earlier connect. */
  connect(socket: UdpHandle, address?: string, port?: number): number;
  send(
    socket: UdpHandle,
    datagram: string | ArrayBufferView | ArrayBufferLike,
    address?: string,
    port?: number,
  ): number;
  set(socket: UdpHandle, option: UdpOption, value: number): number;
  get(socket: UdpHandle, option: UdpOption): number;
  setMulticastInterface(socket: UdpHandle, address: string): number;
  setMembership(socket: UdpHandle, joins: boolean, group: string, local?: string, source?: string): number;
  lookUp(name: string, prefersIpv6: boolean | undefined, done: (error: Error | null, address: string) => void): void;
  isAddress(text: string): boolean;
}

export const host = import.meta.host as UdpHost;

/** The result of a send when the kernel's buffer is full. */
export const WOULD_BLOCK = -11;

/** An error such as "bind EADDRINUSE 127.0.0.1:53". */
export function failure(
  errno: number,
  syscall: string,
  address?: string,
  port?: number,
): Error & { code?: string; errno: number } {
  const code = errors.errnoTable().find(row => row[0] === errno)?.[1];
  const place = address === undefined ? "" : ` ${address}${port ? `:${port}` : ""}`;
  return Object.assign(
    new Error(`${syscall} ${code}${place}`),
    { errno, code, syscall },
    address === undefined ? {} : { address },
    port ? { port } : {},
  );
}

export function checked(result: number, syscall: string): number {
  if (result < 0) throw failure(result, syscall);
  return result;
}
