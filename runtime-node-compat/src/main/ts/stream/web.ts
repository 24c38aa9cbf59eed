import { defineLazy } from "#core/builtin/index";

const FILES = {
  readable: ["ReadableStream"],
  readers: ["ReadableStreamDefaultReader", "ReadableStreamBYOBReader"],
  "value-source": ["ReadableStreamDefaultController"],
  "byte-controller": ["ReadableByteStreamController", "ReadableStreamBYOBRequest"],
  writable: ["WritableStream", "WritableStreamDefaultWriter", "WritableStreamDefaultController"],
  transform: ["TransformStream", "TransformStreamDefaultController"],
  strategies: ["ByteLengthQueuingStrategy", "CountQueuingStrategy"],
  text: ["TextEncoderStream", "TextDecoderStream"],
};

const web = {};

for (const [file, names] of Object.entries(FILES)) {
  for (const name of names)
    defineLazy(web, name, () => import.meta.load<Record<string, unknown>>(`#core/web/streams/${file}`)[name]);
}
for (const name of ["CompressionStream", "DecompressionStream"]) {
  if (name in globalThis) defineLazy(web, name, () => Reflect.get(globalThis, name));
}

export default web;
