import { defineLazy } from "#core/builtin/index";
import { asBuffer } from "#node/buffer/buffer";
import { Stream } from "./base";
import { getDefaultHighWaterMark, setDefaultHighWaterMark } from "./side-state";

const FILES = {
  status: ["isDestroyed", "isDisturbed", "isErrored", "isReadable", "isWritable"],
  readable: ["Readable"],
  writable: ["Writable"],
  duplex: ["Duplex"],
  transform: ["Transform"],
  "pass-through": ["PassThrough"],
  pair: ["duplexPair"],
  abort: ["addAbortSignal"],
  destroy: ["destroy"],
  compose: ["compose"],
};

const exportOf = (file: string, name: string) => import.meta.load<Record<string, object>>(`./${file}`)[name];

for (const [file, names] of Object.entries(FILES)) {
  for (const name of names) defineLazy(Stream, name, () => exportOf(file, name));
}
for (const name of ["pipeline", "finished"]) {
  defineLazy(Stream, name, () =>
    Object.defineProperty(exportOf(name, name), Symbol.for("nodejs.util.promisify.custom"), {
      get: () => exportOf("promises", name),
      enumerable: true,
    }),
  );
}
defineLazy(Stream, "promises", () => exportOf("promises", "default"));

export default Object.assign(Stream, {
  Stream,
  getDefaultHighWaterMark,
  setDefaultHighWaterMark,
  _isArrayBufferView: ArrayBuffer.isView,
  _isUint8Array: (value: unknown) => value instanceof Uint8Array,
  _uint8ArrayToBuffer: asBuffer,
});
