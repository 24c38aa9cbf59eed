import type { AnyFunction } from "#core/builtin/index";
import { notImplemented } from "#core/errors/index";
import { type Address, host, type Library, type NativeFunction, type Stub } from "#core/foreign/host";
import { isObject } from "#core/web/idl";
import { CString, ptr, read, toArrayBuffer, toBuffer } from "./memory";
import { type Definition, FFIType, signatureOf, wrongArgument } from "./types";

type Definitions = Record<string, Definition>;

function link(name: string, definition: Definition, library?: Library, libraryName?: string): NativeFunction {
  const [parameters, result] = signatureOf(definition);
  const given = definition.ptr instanceof JSCallback ? definition.ptr.ptr : definition.ptr;
  let address: Address = typeof given === "number" || typeof given === "bigint" ? given : 0;
  if (!address) {
    if (library === undefined) throw wrongArgument(`Symbol "${name}" is missing a "ptr" field with its address`);
    address = host.find(library, name);
    if (address === 0) throw wrongArgument(`Symbol "${name}" not found in "${libraryName}"`);
  }
  const linked = host.link(address, parameters, result, library);
  return Object.defineProperties(linked, {
    name: { value: name },
    length: { value: parameters.length },
    ptr: { value: Number(address) },
    native: { value: linked },
  });
}

function linkAll(definitions: Definitions, library?: Library, libraryName?: string) {
  const entries = isObject(definitions) ? Object.entries(definitions) : [];
  if (entries.length === 0) throw wrongArgument("Expected at least one symbol");
  return Object.fromEntries(entries.map(([name, definition]) => [name, link(name, definition, library, libraryName)]));
}

function pathOf(name: unknown): string {
  const text = isObject(name) ? ((name as { href?: unknown }).href ?? (name as { name?: unknown }).name) : name;
  if (typeof text !== "string" || text === "") throw wrongArgument("Expected a library's name, URL or Bun.file()");
  if (!text.startsWith("file:")) return text;
  return import.meta.load<typeof import("#bun/url/index")>("#bun/url/index").fileURLToPath(text);
}

function dlopen(name: unknown, definitions: Definitions) {
  const path = pathOf(name);
  const library = host.open(path);
  const close = () => host.close(library);
  try {
    return { close, symbols: linkAll(definitions, library, path) };
  } catch (error) {
    close();
    throw error;
  }
}

// A function that is linked by its address holds nothing that needs freeing.
function linkSymbols(definitions: Definitions) {
  return { close() {}, symbols: linkAll(definitions) };
}

function CFunction(definition: Definition) {
  return Object.assign(link("CFunction", definition), { close() {} });
}

class JSCallback {
  ptr: number | null;
  readonly threadsafe: boolean;
  readonly #stub: Stub;

  constructor(callback: AnyFunction, definition: Definition = {}) {
    if (typeof callback !== "function") throw wrongArgument("Expected callback function");
    const [parameters, result] = signatureOf(definition);
    this.threadsafe = Boolean(definition.threadsafe);
    [this.ptr, this.#stub] = host.createCallback(callback, parameters, result, this.threadsafe);
  }

  [Symbol.toPrimitive](): number {
    return this.ptr ?? 0;
  }

  close(): void {
    if (this.ptr !== null) host.freeCallback(this.#stub);
    this.ptr = null;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function cc(): never {
  throw notImplemented("Compiling C with cc()");
}

/** Bun shows the C that it compiles for a binding. */
function viewSource(): never {
  throw notImplemented("viewSource()");
}

export const FFI = { viewSource, dlopen, linkSymbols, toBuffer, toArrayBuffer, CString, ptr, read };

export default { ...FFI, CFunction, FFIType, JSCallback, suffix: "so", cc };
