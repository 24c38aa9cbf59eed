import { codedError, invalidArgType } from "#core/errors/index";

interface Namespace {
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

export const WebAssembly = (import.meta.host as { namespace: Namespace }).namespace;

const { compile, instantiate } = WebAssembly;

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
