// "Advanced" serialization: a structured clone, written as one line of JSON.
import { deserialize } from "#core/web/messaging/deserialize";
import { cloneError, serialize } from "#core/web/messaging/serialize";
import { asBuffer, Buffer } from "#node/buffer/buffer";

/** A clone holds only arrays and primitives, and a few records, so an object with this key can stand for the rest. */
const KIND = "$";

function toJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toJson);
  if (value === undefined) return { [KIND]: "undefined" };
  if (typeof value === "bigint") return { [KIND]: "bigint", text: `${value}` };
  if (typeof value === "number" && (!Number.isFinite(value) || Object.is(value, -0)))
    return { [KIND]: "number", text: value === 0 ? "-0" : `${value}` };
  if (value instanceof SharedArrayBuffer) throw cloneError("#<SharedArrayBuffer> could not be cloned.");
  if (value instanceof ArrayBuffer)
    return { [KIND]: "bytes", text: asBuffer(new Uint8Array(value)).toString("base64") };
  return value;
}

function fromJson(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromJson);
  if (typeof value !== "object" || value === null || !(KIND in value)) return value;
  const text: string = Reflect.get(value, "text");
  if (value[KIND] === "bigint") return BigInt(text);
  if (value[KIND] === "number") return Number(text);
  return value[KIND] === "bytes" ? new Uint8Array(Buffer.from(text, "base64")).buffer : undefined;
}

/** Unlike in other clones, a Buffer stays one, and leaves the rest of its pool behind. */
export const revive = asBuffer;

export function stringify(message: unknown): string {
  const clone = serialize(message, [], view =>
    Buffer.isBuffer(view) ? ["#node/child_process/clone-text", new Uint8Array(view as Buffer)] : undefined,
  );
  return JSON.stringify(toJson(clone[0]));
}

export function parse(line: string): unknown {
  return deserialize([fromJson(JSON.parse(line)), []]).value;
}
