import type { AnyFunction, Opaque } from "#core/builtin/index";

export type Library = Opaque<"SharedLibrary">;
export type Stub = Opaque<"Arena">;
export type Address = number | bigint;
export type NativeFunction = (...args: unknown[]) => unknown;

/** A type is its number in `FFIType`. */
interface ForeignHost {
  useNativeBuffers(): void;
  isOnHeap(buffer: unknown): boolean;
  constructible<Body extends AnyFunction>(name: string, body: Body): Body;
  open(name: string): Library;
  /** Zero if there is no such symbol. */
  find(library: Library, symbol: string): number;
  close(library: Library): void;
  link(address: Address, parameters: number[], result: number, library?: Library): NativeFunction;
  createCallback(callback: AnyFunction, parameters: number[], result: number, queued: boolean): [number, Stub];
  freeCallback(stub: Stub): void;
  addressOf(bytes: ArrayBufferView | ArrayBufferLike): number;
  read(type: number, address: number): number | bigint;
  lengthOfText(address: number): number;
  text(address: number, length: number): string;
  view(address: number, length: number): ArrayBuffer;
}

export const host = import.meta.host as ForeignHost;
