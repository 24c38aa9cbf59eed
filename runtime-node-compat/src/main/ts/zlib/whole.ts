// Compressing and decompressing a whole buffer, which needs no stream.
import { host, type Progress } from "#core/compression/host";
import { invalidArgType } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { isAnyArrayBuffer, viewBytes } from "#core/io/bytes";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import { asBuffer } from "#node/buffer/buffer";
import { outputTooLarge, trailingBytes } from "./errors";
import { type Kind, type Options, type Plan, toPlan } from "./options";

export const streams = () => import.meta.load<typeof import("./streams")>("./streams").classes;

function toInput(data: unknown): Uint8Array {
  if (typeof data === "string") return encodeUtf8(data);
  if (ArrayBuffer.isView(data) || isAnyArrayBuffer(data)) return viewBytes(data);
  throw invalidArgType("buffer", ["string", "Buffer", "TypedArray", "DataView", "ArrayBuffer"], data);
}

function faultIn([output, used]: Progress, input: Uint8Array, plan: Plan): Error | undefined {
  if (output.length > plan.maxOutputLength) return outputTooLarge(plan.maxOutputLength);
  return plan.rejectsTrailingBytes && used < input.length ? trailingBytes() : undefined;
}

function toResult([output, used]: Progress, kind: Kind, options: Options | undefined) {
  const buffer = asBuffer(output);
  if (!options?.info) return buffer;
  const engine = new (streams()[kind])(options);
  engine.bytesWritten = used;
  engine.close();
  return { buffer, engine };
}

export function convertNow(kind: Kind, data: unknown, options: Options | undefined) {
  const plan = toPlan(kind, options);
  const input = toInput(data);
  const codec = host.open(plan.format, plan.compresses, plan.settings);
  try {
    const progress = host.process(codec, input, plan.flushes[plan.finishFlush], plan.maxOutputLength + 1);
    const fault = faultIn(progress, input, plan);
    if (fault) throw fault;
    return toResult(progress, kind, options);
  } finally {
    host.close(codec);
  }
}

export function convertLater(kind: Kind, data: unknown, options: Options | undefined, callback: unknown): void {
  const plan = toPlan(kind, options);
  validateFunction(callback, "callback");
  const input = toInput(data);
  const codec = host.open(plan.format, plan.compresses, plan.settings);
  // An empty input is an empty stream, as it is when piped.
  const flush = input.length === 0 && !plan.compresses ? "NONE" : plan.flushes[plan.finishFlush];
  host.processLater(codec, input, flush, plan.maxOutputLength + 1, (error, progress) => {
    host.close(codec);
    const fault = error ?? faultIn(progress, input, plan);
    if (fault) callback(fault);
    else callback(null, toResult(progress, kind, options));
  });
}
