import type { Opaque } from "#core/builtin/index";
import { codedError, invalidArgType } from "#core/errors/index";

import { defineHidden, domException, SERIALIZE } from "../idl";

type Class = new (argument: unknown) => object;

interface Namespace extends Record<"Module" | "Instance" | "Memory" | "Table" | "Global", Class> {
  compile(bytes: ArrayBuffer): Promise<object>;
  instantiate(bytes: ArrayBuffer, imports?: object): Promise<object>;
}

interface ResponseLike {
  ok: boolean;
  status: number;
  headers: { get(name: string): string | null };
  arrayBuffer(): Promise<ArrayBuffer>;
}

type Source = ResponseLike | Promise<ResponseLike>;

type SharedMemory = Opaque<"SharedMemory">;

const host = import.meta.host as {
  namespace: Namespace;
  binaryOf(module: object): Uint8Array;
  /** Undefined for a memory that is not shared. */
  share(memory: object): SharedMemory | undefined;
  attach(memory: SharedMemory): object;
};

export const WebAssembly = host.namespace;

const { compile, instantiate, Module, Instance, Memory, Table, Global } = WebAssembly;

// Engines share no compiled code, so a clone of a module is compiled again.
defineHidden(Module.prototype, SERIALIZE, function (this: object) {
  return ["#core/web/wasm/index", host.binaryOf(this)];
});
defineHidden(Memory.prototype, SERIALIZE, function (this: object) {
  const shared = host.share(this);
  if (shared === undefined) throw domException("Only a shared WebAssembly.Memory can be cloned.", "DataCloneError");
  return ["#core/web/wasm/index", undefined, shared];
});
for (const type of [Instance, Table, Global]) defineHidden(type.prototype, SERIALIZE, null);

export const revive = (binary: Uint8Array | undefined, memory: SharedMemory): object =>
  binary ? new Module(binary) : host.attach(memory);

async function bytesOf(source: Source): Promise<ArrayBuffer> {
  const response = await source;
  if (typeof response?.headers?.get !== "function") throw invalidArgType("source", ["Response", "Promise"], response);
  const type = response.headers.get("content-type");
  const unusable = (why: string) =>
    codedError(TypeError, "ERR_WEBASSEMBLY_RESPONSE", `WebAssembly response has ${why}`);
  if (type !== "application/wasm") throw unusable(`unsupported MIME type '${type}'`);
  if (!response.ok) throw unusable(`status code ${response.status}`);
  return response.arrayBuffer();
}

Object.assign(WebAssembly, {
  compileStreaming: async (source: Source) => compile(await bytesOf(source)),
  instantiateStreaming: async (source: Source, imports?: object) => instantiate(await bytesOf(source), imports),
});
